import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { finds } from './checked-sql.js';
import { generate, typeErrors } from './program.js';
import { entity, refuses } from './refuses.js';

const APP = `import { OpenHelper, type OpenOptions, type SqlFunctions } from 'rowlens';
  import * as exported from './exported.js';
  declare const base: OpenOptions;
  new OpenHelper({ ...base, functions: { inline: (text: string, times: number = 1) => text.repeat(times) } });
  class Helper extends OpenHelper { constructor() { super({ ...base, functions: exported }); } }
  const functions = { later: { deterministic: true, run: (value: number) => value } };
  export const options = { entities: [], functions };
  export const annotated: SqlFunctions = { any: (...values) => values.length };
  export const checked = { none() { return null; } } satisfies SqlFunctions;
  export function make(): SqlFunctions { return { made: (a, b) => a === b }; }
  export const unrelated = { functions: { deploy() {} } };
  export const listed = [{ entities: [], functions: ['a'] }, { entities: [], functions: { count: 1 } }];`;
const files = {
  'app.ts': APP,
  'exported.ts': 'export function imported(bytes: Uint8Array) { return bytes; }',
};

test('the functions of an open helper are found wherever they are written, with their arguments', () => {
  const built = generate(files);
  assert.equal(typeErrors(built, {}, files), []);
  assert.equal(
    built.functions.map(({ name, fewest, most }) => `${name} ${fewest} ${most}`),
    ['inline 1 2', 'imported 1 1', 'later 1 1', 'any 0 undefined', 'none 0 0', 'made 2 2'],
  );
  finds(
    `db.query("SELECT inline('a'), INLINE('a', 2), any(), any(1, 2, 3), none()");
    db.query('SELECT «inline»()');
    db.query('SELECT «deploy»()');`,
    'wrong number of arguments',
    "add it to the open helper's functions",
    { functions: built.functions },
  );
});

test('a view and a named query may call them, and a table may not', () => {
  refuses(
    `@View({ sql: "SELECT inline('a') AS a" }) export class V { a!: string }
    @Query({ sql: 'SELECT made(a, 1) AS a FROM V' }) export class Q { a!: boolean }`.concat(
      entity("id!: Int; @Attribute({ check: '«later»(a) > 0' }) a!: Int"),
      `@Query({ sql: 'SELECT «made»(1) AS a' }) export class R { a!: boolean }`,
    ),
    "90019 A table's definition can call only SQLite's own functions",
    '90019 wrong number of arguments',
    { files },
  );
});

test('a function that gives or takes what SQLite cannot hold does not compile', () => {
  for (const wrong of ['async () => 1', '() => new Date()', '() => {}', '(when: Date) => +when']) {
    const app = { 'app.ts': `export const functions: import('rowlens').SqlFunctions = { wrong: ${wrong} };` };
    assert.is(typeErrors({ sources: {}, files: [] }, {}, app).length, 1, wrong);
  }
});

test.run();
