// Models compiled by the real compiler, and databases carried from one to the next as bytes.
import * as internal from 'rowlens/internal';
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import ts from 'typescript';
import { generate } from '../../../compiler/test/compile/program.js';
import * as assert from '../assert.js';
import { rejects, rowsOf } from '../library.js';

const compiled = new Map();

/** The generated index of a model, given as the body of its file. */
export function modelOf(source) {
  if (compiled.has(source)) return compiled.get(source);
  const { generated } = generate(source);
  const modules = new Map([['rowlens/internal', { ...internal, __esModule: true }]]);
  const load = (name) => {
    if (!modules.has(name)) {
      modules.set(name, {});
      const text = generated[name.replace(/^\.\/(.*)js$/, '$1ts')];
      const code = ts.transpile(text, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
      new Function('exports', 'require', code)(modules.get(name), load);
    }
    return modules.get(name);
  };
  compiled.set(source, load('./index.js'));
  return compiled.get(source);
}

export function open(data, source, version, { Helper = OpenHelper, ...options } = {}) {
  const { entities } = modelOf(source).EntityList;
  return new Helper({ driver: sqlJs({ data }), entities, version, ...options }).open();
}

export async function bytesOf(opening, script = '') {
  const db = await opening;
  db.exec(script);
  const data = db.export();
  await db.close();
  return data;
}

/** A database at version 1, after `script`. */
export function make(source, script, version = 1) {
  return bytesOf(open(undefined, source, version), script);
}

/** A database that Rowlens did not make. */
export function makeForeign(script) {
  const opening = new OpenHelper({ driver: sqlJs(), entities: [] }).open();
  return bytesOf(opening, `DROP TABLE rowlens_schema; ${script}`);
}

export function all(db, sql) {
  return rowsOf(db.query(sql));
}

export function schemaIn(db) {
  const objects = all(db, "SELECT name, sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_*' ORDER BY name");
  return [
    ...objects.map(([name, sql]) => [name, sql.replace(/\s+/g, '')]),
    all(db, 'SELECT * FROM rowlens_schema'),
  ];
}

/** Upgrades, and asserts that the result has a new database's schema and opens again. */
export async function upgraded(data, source, version, options) {
  const [db, fresh] = [await open(data, source, version, options), await open(undefined, source, version)];
  const expected = schemaIn(fresh);
  await fresh.close();
  const declared = schemaIn(db).filter(
    ([name]) => typeof name !== 'string' || expected.some(([other]) => other === name),
  );
  assert.equal(declared, expected);
  assert.equal(all(db, 'SELECT * FROM pragma_integrity_check, pragma_foreign_keys, pragma_user_version'), [
    ['ok', 1, version],
  ]);
  await (await open(db.export(), source, version, options)).close();
  return db;
}

/** Asserts the refusal, and that the connection held the same bytes when it was closed. */
export async function refused(data, source, version, options, message, code = 'UPGRADE_REFUSED') {
  let after;
  const driver = {
    name: 'watched',
    async open() {
      const connection = await sqlJs({ data }).open();
      const close = connection.close.bind(connection);
      connection.close = () => ((after = connection.export()), close());
      return connection;
    },
  };
  const error = await rejects(open(data, source, version, { ...options, driver }), code, message);
  // A rollback does not restore the unused pages of a file that has some.
  const inUse = (bytes) =>
    bytesOf(new OpenHelper({ driver: sqlJs({ data: bytes }), entities: [] }).open(), 'VACUUM');
  const same =
    Buffer.from(data).readUInt32BE(36) === 0 ? [after, data] : [await inUse(after), await inUse(data)];
  assert.is(Buffer.compare(...same), 0, 'the database changed');
  return error;
}
