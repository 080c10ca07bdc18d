// Kills a process that writes, saves and upgrades, and checks its file each time. Run it after `npm test`:
//   node --import tsx scripts/kill-test.mjs [kills for each driver] [sqlJs | betterSqlite3 | nodeSqlite]...
import { fileDrivers } from '../packages/runtime/test/drivers/file-drivers.ts';
import { has } from '../packages/runtime/test/requirements.ts';
import { killRepeatedly } from '../packages/runtime/test/drivers/kill/kill.ts';

const [kills = '200', ...chosen] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(kills) || chosen.some((name) => !Object.hasOwn(fileDrivers, name))) {
  console.error(`Give a number of kills, then any of ${Object.keys(fileDrivers).join(', ')}.`);
  process.exit(2);
}

for (const name of chosen.length > 0 ? chosen : Object.keys(fileDrivers)) {
  if (!has(name)) console.log(`${name}: skipped, it does not run on this Node`);
  else
    console.log(`${name}: nothing lost in ${kills} kills, while`, await killRepeatedly(name, Number(kills)));
}
