/** The rows on screen. */
export const SCREEN = 30;
export const ONE_ROW_QUERIES = 1000;

/** The same for every library. There are 5,000 names and 80% of the rows pass the list's filter, `age >= 30`. */
export function itemOf(id) {
  return {
    id,
    name: `Name ${1000 + ((id * 7919) % 5000)}`,
    email: `person${id}@example.org`,
    city: `City ${id % 100}`,
    note: id % 3 ? null : 'A note',
    age: 20 + ((id * 31 + Math.floor(id / 5000)) % 50),
    visits: 0,
    score: id / 7,
    balance: id / 3,
    active: id % 2 === 0,
  };
}

export function itemsFrom(first, count) {
  return Array.from({ length: count }, (_, index) => itemOf(first + index));
}
