import fc from 'fast-check';
import { EventEmitter } from 'node:events';
import { RowlensError, count, sql } from 'rowlens';
import { createList } from 'rowlens/list';
import { connect, serve } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { BalanceView, EntityList, LoanEntity, PersonEntity, openLibrary } from '../library.js';
import { addCrowd, settled } from './crowd.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];

const SETUP = `CREATE TABLE tags (name PRIMARY KEY, uses) WITHOUT ROWID;
  CREATE TRIGGER untag AFTER DELETE ON tags BEGIN UPDATE Person SET visits = visits + 1; END;
  INSERT INTO loans (person, amount) SELECT _id, _id FROM Person`;

const WRITES = [
  "INSERT INTO Person (firstName, lastName) VALUES ('New', ?)",
  'DELETE FROM Person WHERE _id % 9 = ?',
  'DELETE FROM Person WHERE _id = (SELECT min(_id) FROM Person)',
  "REPLACE INTO Person (_id, firstName, lastName) VALUES (? + 1, 'Other', 'M')",
  'UPDATE Person SET visits = ? WHERE _id % 2',
  "UPDATE OR FAIL Person SET visits = 9 - _id, lastName = 'F' || ?",
  'UPDATE OR ROLLBACK Person SET visits = -1',
  'INSERT INTO loans (person, amount) SELECT _id, ? FROM Person LIMIT 3',
  'DELETE FROM loans',
  'REPLACE INTO tags VALUES (1, ?)',
  'DELETE FROM tags',
  'CREATE TRIGGER lend AFTER INSERT ON Person BEGIN INSERT INTO loans VALUES (NULL, new._id, 1); END',
  'DROP TRIGGER lend',
  'CREATE INDEX by_name ON Person (lastName, visits)',
  'DROP INDEX by_name',
  'VACUUM',
  ...['foreign_keys', 'recursive_triggers'].flatMap((name) => [`PRAGMA ${name} = 0`, `PRAGMA ${name} = 1`]),
  ...['BEGIN', 'COMMIT', 'END', 'ROLLBACK', 'SAVEPOINT s', 'RELEASE s', 'ROLLBACK TO s'],
];

const QUERIES = [
  (from) => from.select(PersonEntity).orderBy(P.lastName, P._id),
  (from) => from.select(P._id).orderBy(P.visits.desc(), P._id),
  (from) => from.select(LoanEntity).orderBy(L._id),
  (from) => from.select(PersonEntity).with(PersonEntity.Relationship.loans).orderBy(P._id),
  (from) => from.select(BalanceView).orderBy(BalanceView.Attribute.person),
  (from) => from.select(count()).from(LoanEntity),
  (from) => from.select(sql`(SELECT total(uses) FROM tags)`),
];

const steps = fc.array(
  fc.oneof(
    {
      weight: 6,
      arbitrary: fc.record({ write: fc.constantFrom(...WRITES), value: fc.nat(8), script: fc.nat(5) }),
    },
    fc.record({ toggle: fc.nat(QUERIES.length - 1), remote: fc.boolean() }),
    fc.record({ scroll: fc.nat(30) }),
    { weight: 2, arbitrary: fc.record({ ticks: fc.nat(3) }) },
    { weight: 2, arbitrary: fc.record({ deliver: fc.nat(1) }) },
  ),
  { minLength: 30, maxLength: 80 },
);

/** Two ports whose messages wait until the test delivers them. */
function slowPorts() {
  const ports = [0, 1].map((side) =>
    Object.assign(new EventEmitter(), {
      inbox: [],
      postMessage: (message, transfer) => ports[1 - side].inbox.push(structuredClone(message, { transfer })),
      async deliver() {
        for (const message of this.inbox.splice(0)) {
          this.emit('message', message);
          await settled();
        }
      },
    }),
  );
  return ports;
}

const textsOf = (rows) => rows.map((row) => JSON.stringify(row));

async function play(script) {
  const db = addCrowd(await openLibrary(), 30);
  db.exec(SETUP);
  const ports = slowPorts();
  serve(db, ports[0], { entities: EntityList.entities, allowRawSql: true });
  const client = connect(ports[1]);
  const [watchers, faults] = [new Map(), []];
  const committed = QUERIES.map(() => []);
  const remember = () => QUERIES.forEach((query, at) => committed[at].push(textsOf(query(db).all())));
  let top = 0;

  function watch(at, from) {
    const onError = (error) => faults.push(error);
    const list = createList(QUERIES[at](from), { windowSize: 3, maxWindows: 4, onError });
    const watcher = { at, list, results: [], shown: [] };
    watcher.draw = () => {
      const shown = (watcher.shown = textsOf([0, 1, 2, 3].map((row) => list.at(top + row))));
      const fits = (rows) =>
        rows.length === list.count && shown.every((row, index) => !row || row === rows[top + index]);
      if (!list.loading && !committed[at].some(fits)) faults.push(`list ${at} shows ${shown}`);
    };
    list.subscribe(watcher.draw);
    watcher.draw();
    const stop = QUERIES[at](from).live((rows) => {
      const result = String(textsOf(rows));
      // A first result may come from inside a transaction.
      const real = !watcher.results.length || committed[at].some((state) => String(state) === result);
      if (!real || result === watcher.results.at(-1)) faults.push(`query ${at} invented ${result}`);
      watcher.results.push(result);
    }, onError);
    return Object.assign(watcher, { stop: () => [stop(), list.close()] });
  }

  remember();
  for (const { write, value, script: style, toggle, remote, scroll, ticks = 0, deliver } of script) {
    try {
      if (write) db[style === 0 ? 'exec' : 'run'](write.replace('?', value % 3 ? value : 0));
    } catch (error) {
      if (!(error instanceof RowlensError)) throw error;
    }
    if (write && !db.engine.inTransaction) remember();
    if (toggle !== undefined) {
      const name = `${toggle} ${remote}`;
      watchers.get(name)?.stop();
      if (!watchers.delete(name)) watchers.set(name, watch(toggle, remote ? client : db));
    }
    top = scroll ?? top;
    if (scroll !== undefined) for (const { draw } of watchers.values()) draw();
    for (let tick = 0; tick < ticks; tick++) await undefined;
    await ports[deliver]?.deliver();
  }
  if (db.engine.inTransaction) db.run('COMMIT');
  remember();
  await comeToRest(ports, watchers);
  for (const { at, list, results, shown, stop } of watchers.values()) {
    const rows = committed[at].at(-1);
    assert.is(results.at(-1), String(rows), `query ${at} is out of date`);
    assert.equal([list.count, shown.filter(Boolean)], [rows.length, rows.slice(top, top + 4)]);
    stop();
  }
  assert.equal(faults, []);
  await db.close();
}

async function comeToRest(ports, watchers) {
  do {
    await settled();
    for (const port of ports) await port.deliver();
  } while (
    ports.some(({ inbox }) => inbox.length > 0) ||
    [...watchers.values()].some(({ list }) => list.busy)
  );
}

test('live queries and lists, here and behind a slow port, show only committed states and end on the last', () =>
  fc.assert(fc.asyncProperty(steps, play), { seed: 6, numRuns: 40, includeErrorInReport: true }));

test.run();
