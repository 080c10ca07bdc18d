/** Seeded choices. These files run in a browser's worker too, so they import nothing of Node's. */
export function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61))) >>> 8) % limit;
  };
  return {
    below,
    oneIn: (limit) => below(limit) === 0,
    pick: (items) => items[below(items.length)],
    several: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}
