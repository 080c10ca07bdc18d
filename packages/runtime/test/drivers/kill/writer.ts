// Upgrades, writes and saves until it is killed. It prints what it is doing, and what it was told is durable.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { OpenHelper } from 'rowlens';
import { EntryEntity as Even } from '../../fixtures/ledger-even/src/generated/index.js';
import { EntryEntity as Odd } from '../../fixtures/ledger-odd/src/generated/index.js';
import { fileDrivers } from '../file-drivers.js';
import { BATCH, noteOf } from './ledger.js';

const [driverName, file, storedVersion] = process.argv.slice(2);
const say = (state) => writeSync(1, `${JSON.stringify(state)}\n`);
const open = (options) => new OpenHelper(options).open();

// Starting SQLite is not worth a kill.
await (
  await open({ driver: fileDrivers[driverName]({ file: ':memory:' }), entities: [Odd], version: 1 })
).close();

for (let version = Number(storedVersion) + 1; ; version++) {
  say({ doing: 'upgrading' });
  const Entry = version % 2 ? Odd : Even;
  const migrations =
    version > 1 ? [{ version, name: 'count', up: 'UPDATE Entry SET version = version + 1' }] : [];
  const db = await open({
    driver: fileDrivers[driverName]({ file }),
    entities: [Entry],
    version,
    migrations,
  });
  let rows = db.select(Entry).count();
  for (let round = 0; round < 4; round++) {
    say({ doing: 'writing' });
    db.transaction(() => {
      for (let left = BATCH; left > 0; left--) db.insert(Entry, { id: ++rows, version, note: noteOf(rows) });
    });
    // A native commit is durable at once. sql.js saves by itself in one round, and is flushed in the others.
    if (driverName === 'sqlJs') {
      say({ doing: 'saving' });
      await (round === 2 ? sleep(55) : db.flush());
      if (round === 2) continue;
    }
    say({ durable: { version, rows } });
  }
  say({ doing: 'closing' });
  await db.close();
}
