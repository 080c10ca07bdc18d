import { MessageChannel } from 'node:worker_threads';
import { OpenHelper } from 'rowlens';
import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { nodeSqlite } from 'rowlens/node-sqlite';
import { connect, serve } from 'rowlens/provider';
import { sqlJs } from 'rowlens/sql.js';
import { rejects } from '../conformance/expect.js';
import { EntityList as Accounts } from '../fixtures/accounts/src/generated/index.js';
import { EntityList as Journal } from '../fixtures/journal/src/generated/index.js';
import { EntityList as Library } from '../fixtures/library/src/generated/index.js';
import { EntityList as Office } from '../fixtures/office/src/generated/index.js';
import { testWith } from '../requirements.js';

const entities = [...Library.entities, ...Accounts.entities, ...Journal.entities, ...Office.entities];
const DRIVERS = {
  sqlJs: () => sqlJs(),
  betterSqlite3: () => betterSqlite3({ file: ':memory:' }),
  nodeSqlite: () => nodeSqlite({ file: ':memory:' }),
};

/** Registers a test for each driver. `body` gets a database of the four fixtures above. */
export function onEachDriver(name, body, requirements = Object.keys(DRIVERS)) {
  for (const requirement of requirements)
    testWith(requirement)(`${name} (${requirement})`, () =>
      withDatabase(DRIVERS[requirement](), (db, log) => body(db, db, log)),
    );
}

export function onNativeDrivers(name, body) {
  onEachDriver(name, body, ['betterSqlite3', 'nodeSqlite']);
}

/** Registers a test for each driver, and one through a provider. `body` gets the store to await, the database behind it, and its log. */
export function onEachStore(name, body) {
  onEachDriver(name, body);
  testWith('sqlJs')(`${name} (provider)`, () =>
    withDatabase(sqlJs(), async (db, log) => {
      const { port1, port2 } = new MessageChannel();
      serve(db, port1, { entities, allowRawSql: true });
      const client = connect(port2);
      try {
        await body(client, db, log);
      } finally {
        client.close();
        port1.close();
      }
    }),
  );
}

/** For a call that throws on a database and rejects on a client. */
export function refuses(action, code, message?) {
  return rejects((async () => action())(), code, message);
}

async function withDatabase(driver, use) {
  const log = [];
  const db = await new OpenHelper({ driver, version: 1, entities, log: ({ sql }) => log.push(sql) }).open();
  try {
    await use(db, log);
  } finally {
    await db.close();
  }
}
