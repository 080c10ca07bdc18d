import { test } from 'uvu';
import { available } from './file-drivers.js';
import { killRepeatedly } from './kill/kill.js';

for (const [name, canRun] of Object.entries(available)) {
  (canRun ? test : test.skip)(
    `${name}: a killed process leaves a whole file with every durable write`,
    async () => {
      await killRepeatedly(name, 4);
    },
  );
}

test.run();
