// Pulls a model, compiles it, and compares what it gives with what sql.js's own API finds in the original.
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { OpenHelper } from 'rowlens';
import { exportJson, importJson } from 'rowlens/json';
import { sqlJs } from 'rowlens/sql.js';
import initSqlJs from 'sql.js';
import { checkPull, pull } from '../../../../dist/esm/compiler/src/pull/index.js';
import * as assert from '../../../runtime/test/assert.js';
import { generate, programOf, typeErrors } from '../compile/program.js';
import { Scratch } from '../project/scratch.js';
import ts from 'typescript';

export const SQL = await initSqlJs();

export const quote = (name) => `"${name.replaceAll('"', '""')}"`;

export function databaseOf(script) {
  const database = new SQL.Database();
  database.exec(script);
  return database.export();
}

/** Pulls from files with these contents, in order. */
export function pullFiles(files, naming?) {
  return pull(writeFiles(files), naming);
}

/** Compares a compiled model with files of these contents. */
export function checkFiles(files, schemas) {
  return checkPull(writeFiles(files), schemas);
}

function writeFiles(files) {
  const scratch = new Scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(scratch.path(name), content);
  return Object.keys(files).map((name) => scratch.path(name));
}

/** Pulls from the database that a script makes. The model must compile and read every value. */
export async function pullChecked(script, naming?) {
  const data = typeof script === 'string' ? databaseOf(script) : script;
  const pulled = await pullFiles({ 'app.db': data }, naming);
  try {
    const built = generate({ 'model.ts': pulled.text }, { naming });
    const program = programOf(built.sources, { noUnusedLocals: true });
    const errors = ts
      .getPreEmitDiagnostics(program)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
    assert.equal([...errors, ...typeErrors(built)], []);
    assert.equal((await checkFiles({ 'app.db': data }, built.schemas)).differences, []);
    const scratch = new Scratch();
    for (const [name, text] of Object.entries(built.generated)) scratch.write(name, text);
    const generated = await import(pathToFileURL(scratch.path('index.ts')).href);
    const { entities } = generated.EntityList;
    await readEveryValue(entities, data);
    return { ...pulled, data, entities, generated };
  } catch (error) {
    error.message += `\n${pulled.text}`;
    throw error;
  }
}

export function open(entities, data?) {
  return new OpenHelper({ driver: sqlJs(data && { data }), entities }).open();
}

export async function createFrom(entities) {
  const db = await open(entities);
  const bytes = db.export();
  await db.close();
  return bytes;
}

function rowsOf(database, sql) {
  return database.exec(sql, [], { useBigInt: true })[0]?.values ?? [];
}

function selectAll(entity) {
  const columns = Object.values(entity.AttributeNames).map(quote);
  return `SELECT ${columns.join(', ')} FROM ${quote(entity.TABLE_NAME)}`;
}

/** Reads each table and view through one reused wrapper. Returns the number of rows by name. */
export async function readEveryValue(entities, data) {
  const [db, original] = [await open(entities, data), new SQL.Database(data.slice())];
  const counts = {};
  for (const entity of entities) {
    const expected = rowsOf(original, selectAll(entity));
    const cursor = db.query(selectAll(entity));
    const fields = Object.keys(entity.AttributeNames);
    const wrapper = new entity();
    assert.is(cursor.count, expected.length);
    while (cursor.moveToNext()) {
      wrapper.fromCursor(cursor);
      fields.forEach((field, column) => {
        const [value, stored] = [wrapper[field], expected[cursor.position][column]];
        if (!standsFor(value, stored))
          assert.unreachable(`${entity.TABLE_NAME}.${field} reads ${stored} as ${value}`);
      });
    }
    counts[entity.TABLE_NAME] = cursor.count;
  }
  await db.close();
  original.close();
  return counts;
}

function standsFor(value, stored) {
  if (value === null || stored === null) return value === stored;
  if (value instanceof Uint8Array) return stored instanceof Uint8Array && Buffer.from(value).equals(stored);
  if (value instanceof Date) {
    if (typeof stored === 'bigint') return [stored, stored * 1000n].includes(BigInt(+value));
    return +value === Date.parse(stored.length === 10 || /Z|\+/.test(stored) ? stored : `${stored}Z`);
  }
  if (typeof value === 'object') return JSON.stringify(value) === JSON.stringify(JSON.parse(stored));
  if (typeof stored !== 'bigint') return value === stored;
  return typeof value !== 'string' && BigInt(value) === stored;
}

/** The JSON export, imported into a new database of the model, must hold the same stored values. */
export async function assertJsonRoundTrip(entities, data) {
  const [from, to] = [await open(entities, data), await open(entities)];
  await importJson(to, await exportJson(from));
  const [original, copy] = [new SQL.Database(data.slice()), new SQL.Database(to.export())];
  const spell = (row) => row.map((value) => `${typeof value} ${value}`).join('\n');
  for (const entity of entities) {
    const [expected, actual] = [original, copy].map((database) =>
      rowsOf(database, selectAll(entity)).map(spell).sort(),
    );
    assert.is(actual.length, expected.length, entity.TABLE_NAME);
    expected.forEach((row, index) => assert.is(actual[index], row));
  }
  await Promise.all([from.close(), to.close()]);
}

/** Columns, keys, defaults, foreign keys and indexes as SQLite reports them, a line each. */
export function structureOf(data) {
  const database = new SQL.Database(data.slice());
  const lines = (sql) => rowsOf(database, sql).map((row) => row.join(' | '));
  const own = "t.schema = 'main' AND t.name NOT LIKE 'sqlite_%' AND t.name NOT LIKE 'rowlens_%'";
  const valueOf = (sql) => {
    if (sql === null || /current_|\(| \+ /i.test(sql)) return sql ?? '';
    const script = `CREATE TEMP TABLE probe (v DEFAULT ${sql}); INSERT INTO probe DEFAULT VALUES RETURNING v; DROP TABLE probe`;
    return rowsOf(database, script)[0][0] ?? '';
  };
  const columns = rowsOf(
    database,
    // A model's key is always NOT NULL, and the types in a view are SQLite's guesses.
    `SELECT t.name, t.type, t.wr, t.strict, c.cid, c.name, iif(t.type = 'view', '', upper(c.type)),
       c."notnull" OR c.pk, c.pk, c.hidden, c.dflt_value
     FROM pragma_table_list t, pragma_table_xinfo(t.name) c WHERE ${own}`,
  ).map((row) => [...row.slice(0, -1), valueOf(row.at(-1))].join(' | '));
  const keys = lines(`
    SELECT t.name, lower(k."table"), k.seq, k."from", k.on_delete, k.on_update,
      lower(coalesce(k."to", (SELECT name FROM pragma_table_info(k."table") WHERE pk = k.seq + 1)))
    FROM pragma_table_list t, pragma_foreign_key_list(t.name) k WHERE ${own}`);
  const indexes = lines(`
    SELECT t.name, iif(i.origin = 'c', i.name, i.origin), i."unique", i.partial,
      (SELECT group_concat(coalesce(name, '?') || ' ' || "desc" || ' ' || upper(coll)) FROM pragma_index_xinfo(i.name) WHERE key)
    FROM pragma_table_list t, pragma_index_list(t.name) i WHERE ${own}`);
  database.close();
  return [...columns, ...keys, ...indexes].sort();
}

/** The declarations in one class of a model, with no decorators. */
export function fieldsOf(text, className) {
  const source = ts.createSourceFile('model.ts', text, ts.ScriptTarget.Latest);
  const { members } = source.statements.find((node) => node.name?.text === className);
  return members.map((member) => text.slice(member.name.getStart(source), member.end - 1).replace('!', ''));
}

export async function refusal(promise) {
  const error = await promise.then(
    () => assert.unreachable('expected a refusal'),
    (reason) => reason,
  );
  assert.is(error.name, 'RowlensError', error.stack);
  return error.message;
}
