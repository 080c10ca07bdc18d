import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import { fileDrivers } from '../drivers/file-drivers.js';
import { newFile } from '../drivers/folders.js';
import { testWith } from '../requirements.js';
import { playRandomWrites } from './random/play.js';

const SEEDS = Number(process.env.ROWLENS_SEEDS ?? 8);
const targets = [
  ['sqlJs', 'in memory', () => sqlJs()],
  ...Object.entries(fileDrivers).map(([name, driver]) => [
    name,
    'on a file',
    () => driver({ file: newFile() }),
  ]),
];

targets.forEach(([name, place, driver], index) => {
  testWith(name)(
    `${name} ${place}: under random writes, live queries and lists equal a fresh read`,
    async () => {
      for (let run = 0; run < SEEDS; run++) await playRandomWrites(driver(), run * targets.length + index);
    },
  );
});

test.run();
