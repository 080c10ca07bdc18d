import { OpenHelper } from 'rowlens';
import * as core from 'rowlens/core';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { rejects } from '../library.js';
import { all, make, modelOf, open, refused, upgraded } from './models.js';
import { onEachDriver } from './on-each-driver.js';
import { only } from './people.js';
import { assertAllRoutesAgree, schemaAt } from './routes.js';

const task = (members, field = 'level!: Level') =>
  `export enum Level { ${members} } @Entity export class Task { id!: Int; note!: string | null; ${field} }`;
const [OLD, MOVED] = [task('Low, High'), task('Low, Medium, High')];
const ROWS = 'INSERT INTO Task VALUES (1, NULL, 0), (2, NULL, 1)';
const SHIFT = 'UPDATE Task SET level = 2 WHERE level = 1';
const MESSAGE = /The enum of Task.level moves High from 1 to 2, which changes the meaning of 1 row\./;
const levels = (db) => all(db, 'SELECT * FROM Task').map((row) => row.at(-1));
const byHand = (value) => `CREATE TABLE next (id INTEGER PRIMARY KEY, note TEXT, level INTEGER);
  INSERT INTO next SELECT id, note, ${value}; DROP TABLE Task; ALTER TABLE next RENAME TO Task`;
const hook = (onUpgrade) => ({
  Helper: class extends OpenHelper {
    onUpgrade = onUpgrade;
  },
});

onEachDriver('a member put in the middle is refused until a step renumbers the rows', async (open) => {
  (await open(OLD, 1)).exec(ROWS);
  await rejects(open(MOVED, 2), 'UPGRADE_REFUSED', MESSAGE);
  assert.equal(levels(await open(MOVED, 2, only(SHIFT))), [0, 2]);
  assert.equal(levels(await open(MOVED, 3, only(SHIFT))), [0, 2]);
});

test('members that are swapped, or move up after a removal, are refused too', async () => {
  await refused(
    await make(OLD, ROWS),
    task('High, Low'),
    2,
    {},
    /High from 1 to 0, Low from 0 to 1|Low from 0 to 1, High/,
  );
  for (const rows of ['(1, NULL, 1)', '(1, NULL, 2)'])
    await refused(await make(MOVED, `INSERT INTO Task VALUES ${rows}`), OLD, 2, {}, /High from 2 to 1/);
  await refused(
    await make(task('Low'), 'INSERT INTO Task VALUES (1, NULL, 0)'),
    task('None, Low'),
    2,
    {},
    /Low from 0/,
  );
});

test('a swap with no new version is a mismatch, though the CHECK is the same', async () => {
  for (const options of [{}, { Helper: core.OpenHelper }])
    await refused(
      await make(OLD, ROWS),
      task('High, Low'),
      1,
      options,
      /High of Task.level is 1 in the database and 0/,
      'SCHEMA_MISMATCH',
    );
});

test('a rename of the column does not hide a move', async () => {
  const data = await make(OLD, ROWS);
  const renamed = task('Low, Medium, High', "@Attribute({ renamedFrom: 'level' }) rank!: Level | null");
  await refused(data, renamed, 2, {}, /Task.rank moves High/);
  const step = only((db) => db.renameColumn('Task', 'level', 'rank'));
  await refused(data, task('Low, Medium, High', 'rank!: Level'), 2, step, /Task.rank moves High/);
});

test('what does not renumber the rows does not lift the refusal', async () => {
  const data = await make(OLD, ROWS);
  for (const options of [
    only("UPDATE Task SET note = iif(level = 1, 'a', 'b') WHERE level = 1"),
    only('INSERT INTO Task VALUES (3, NULL, 0)'),
    only('CREATE TABLE copy AS SELECT id, level FROM Task WHERE level > 0'),
    only(byHand('Task.level FROM Task')),
    only((db) => db.retypeColumn('Task', 'level', 'int')),
    only(`SAVEPOINT s; ${SHIFT}; ROLLBACK TO s`),
    hook((db) => db.exec(`CREATE TRIGGER t AFTER INSERT ON Task BEGIN ${SHIFT}; END`)),
  ])
    await refused(data, MOVED, 2, options, MESSAGE);
});

test('each way of renumbering is accepted', async () => {
  const data = await make(OLD, ROWS);
  const { TaskEntity } = modelOf(MOVED);
  for (const options of [
    only('UPDATE OR ABORT main."task" SET note = NULL, [Level] = level * 2'),
    only('UPDATE Task SET (note, level) = (NULL, level * 2)'),
    only((db) => db.retypeColumn('Task', 'level', 'int', 'level * 2')),
    only((db) => void db.update(TaskEntity).set({ level: 2 }).where(TaskEntity.Attribute.level.eq(1)).run()),
    only(byHand('CASE level WHEN 1 THEN 2 ELSE 0 END FROM Task')),
    only(byHand('2 * level FROM Task')),
    only(byHand('b FROM Task JOIN (SELECT 0 a, 0 b UNION SELECT 1, 2) ON a = level')),
    only('DELETE FROM Task; INSERT INTO Task VALUES (1, NULL, 0), (2, NULL, 2)'),
    hook((db) => db.exec(`SELECT 1; ${SHIFT}`)),
    hook((db) => void db.run(SHIFT)),
  ])
    assert.equal(levels(await upgraded(data, MOVED, 2, options)), [0, 2]);
  assert.equal(levels(await upgraded(data, MOVED, 2, only('UPDATE Task SET level = level'))), [0, 1]);
});

test('changes that leave each stored number its meaning need no step', async () => {
  const data = await make(OLD, ROWS);
  for (const members of [
    'Low, High, Urgent',
    'toString, Top',
    'Low, Medium = 5, High = 1',
    'Low, High, Top, Last = Top',
  ])
    assert.equal(levels(await upgraded(data, task(members), 2)), [0, 1]);
  const counted = await make(task('Low, High, Count'), ROWS);
  assert.equal(levels(await upgraded(counted, task('Low, High, Urgent, Count'), 2)), [0, 1]);
});

test('a database that recorded no names opens, and learns them in its next upgrade', async () => {
  const forget = "UPDATE rowlens_schema SET schema = json_remove(schema, '$[0].columns[2].members')";
  const data = await make(OLD, `${ROWS}; ${forget}`);
  assert.equal(levels(await open(data, OLD, 1)), [0, 1]);
  await refused((await upgraded(data, OLD, 2)).export(), MOVED, 3, {}, MESSAGE);
});

test('those who skip a release are renumbered once for each move', async () => {
  const last = { model: task('None, Low, Medium, High'), up: 'UPDATE Task SET level = level + 1' };
  for (const from of [undefined, await schemaAt(2, MOVED)]) {
    const releases = [
      { model: MOVED, up: SHIFT },
      { ...last, from },
    ];
    await assertAllRoutesAgree(await make(OLD, ROWS), releases, 'SELECT level FROM Task', [[1], [3]]);
  }
});

test.run();
