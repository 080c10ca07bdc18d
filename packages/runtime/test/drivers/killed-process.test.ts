import { test } from 'uvu';
import { fileDrivers } from './file-drivers.js';
import { killRepeatedly } from './kill/kill.js';
import { testWith } from '../requirements.js';

for (const name of Object.keys(fileDrivers)) {
  testWith(name)(`${name}: a killed process leaves a whole file with every durable write`, async () => {
    await killRepeatedly(name, 4);
  });
}

test.run();
