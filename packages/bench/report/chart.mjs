import { WORKLOADS } from '../measures/comparison.mjs';
import { NAMES } from './tables.mjs';

const [WIDTH, BAR, LEFT, LONGEST] = [400, 17, 76, 250];
const COLOURS = { rowlens: '#2563eb', floor: '#d4d9e1' };

/** A panel of bars per workload, each on a scale of its own. */
export function chart({ times }) {
  const height = 44 + Object.keys(NAMES).length * BAR;
  const panels = Object.entries(WORKLOADS).map(([workload, { label }], index) => {
    const bars = Object.entries(times[workload]);
    const slowest = Math.max(...bars.map(([, { median }]) => median));
    const marks = bars.map(([name, { median }], row) => {
      const [y, width] = [26 + row * BAR, Math.max(1, Math.round((median / slowest) * LONGEST))];
      return (
        `<text x="${LEFT - 6}" y="${y + 11}" text-anchor="end">${NAMES[name]}</text>` +
        `<rect x="${LEFT}" y="${y}" width="${width}" height="${BAR - 4}" rx="2" fill="${COLOURS[name] ?? '#94a3b8'}"/>` +
        `<text x="${LEFT + width + 5}" y="${y + 11}">${Math.round(median)} ms</text>`
      );
    });
    const title = `<text x="8" y="16" font-weight="bold">${label.replaceAll('`', '')}</text>`;
    return [
      `<g transform="translate(${(index % 2) * WIDTH + 8} ${(index >> 1) * height + 8})">`,
      title,
      ...marks,
      '</g>',
    ].join('\n');
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH * 2}" height="${Math.ceil(panels.length / 2) * height + 8}" font-family="sans-serif" font-size="12" fill="#1e293b">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...panels,
    '</svg>\n',
  ].join('\n');
}
