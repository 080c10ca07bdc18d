import { MessageChannel } from 'node:worker_threads';
import { OpenHelper } from 'rowlens';
import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { nodeSqlite } from 'rowlens/node-sqlite';
import { connect, serve } from 'rowlens/provider';
import { sqliteWasm } from 'rowlens/sqlite-wasm';
import { EntityList } from '../fixtures/notes/src/generated/index.js';
import { testWith } from '../requirements.js';

/** The drivers that have FTS5 and run in Node, in memory. */
export const DRIVERS = {
  sqliteWasm: (data?) => sqliteWasm({ data }),
  betterSqlite3: (data?) => betterSqlite3({ file: ':memory:', data }),
  nodeSqlite: (data?) => nodeSqlite({ file: ':memory:', data }),
};

/** Registers a test for each driver. `body` gets the function that makes one. */
export function withEachDriver(name, body) {
  for (const [requirement, driver] of Object.entries(DRIVERS))
    testWith(requirement)(`${name} (${requirement})`, () => body(driver));
}

export async function withNotes(use, driver = sqliteWasm()) {
  const log = [];
  const { entities } = EntityList;
  const db = await new OpenHelper({ driver, version: 1, entities, log: ({ sql }) => log.push(sql) }).open();
  try {
    await use(db, log);
  } finally {
    await db.close();
  }
}

export async function withClient(db, entities, use) {
  const { port1, port2 } = new MessageChannel();
  serve(db, port1, { entities });
  const client = connect(port2);
  try {
    await use(client);
  } finally {
    client.close();
    port1.close();
  }
}

/** Registers a test for each driver, and one through a provider. `body` gets the store to await, and the database. */
export function onEachStore(name, body) {
  withEachDriver(name, (driver) => withNotes((db) => body(db, db), driver()));
  testWith('sqliteWasm')(`${name} (provider)`, () =>
    withNotes((db) => withClient(db, EntityList.entities, (client) => body(client, db))),
  );
}

/** Parts as one text, with the matches in «». */
export const marked = (parts) =>
  parts?.map(({ text, match }) => (match ? `«${text}»` : text)).join('') ?? null;

/** Resolves once `holds` does. It turns the event loop, and waits for no clock. */
export async function until(holds) {
  for (let turn = 0; !holds(); turn++) {
    if (turn > 10_000) throw new Error(`Never came to hold: ${holds}`);
    await new Promise(setImmediate);
  }
}
