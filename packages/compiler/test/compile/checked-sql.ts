import ts from 'typescript';
import { checkCalls } from '../../../../dist/esm/compiler/src/check/sql/calls/index.js';
import * as assert from '../../../runtime/test/assert.js';
import { IMPORTS, ROOT, generate, programOf } from './program.js';

export const MODEL = `${IMPORTS}
@Entity export class Person {
  id!: Int;
  @Attribute({ name: 'last name', unique: true }) lastName!: string;
  visits: Int = 0;
  @Relationship({ by: 'person' }) loans!: Loan[];
}
@Entity({ name: 'order' }) export class Loan { id!: Int; @Relationship({ table: () => Person }) person!: Int }
@View({ sql: 'SELECT id FROM Person WHERE visits > 9' }) export class Regular { id!: Int }
@Query<{ least: Int }>({ sql: 'SELECT id FROM Person WHERE visits > :least' }) export class Busy { id!: Int }`;

const PRELUDE = `import { OpenHelper, alias, sql, type Database, type Migration, type MigrationDatabase } from 'rowlens';
import { BusyQuery, LoanEntity, PersonEntity } from './generated/index.js';
declare const db: Database, text: string, anything: any;
`;

let generated;

function check(sources, options = {}) {
  const { files, schemas } = (generated ??= generate({ 'model.ts': MODEL }));
  const program = programOf({
    ...sources,
    ...Object.fromEntries(files.map((file) => [file.path, file.text])),
  });
  return checkCalls(ts, program, {
    schemas,
    functions: [],
    externalTables: [],
    files: Object.keys(sources).map((name) => program.getSourceFile(`${ROOT}/${name}`)),
    ...options,
  });
}

/** The indexes of the lines of code in which `checkSql` finds an error. */
export function linesWithErrors(lines) {
  const text = PRELUDE + lines.join('\n');
  return check({ 'main.ts': text }).map(
    ({ start }) => text.slice(PRELUDE.length, start).split('\n').length - 1,
  );
}

/**
 * Asserts that `checkSql` finds exactly these errors in the body of main.ts. «» marks the place of each, and each
 * expectation is a part of its message. The last argument may hold `externalTables`, `functions` and other `files`.
 */
export function finds(marked, ...expected) {
  const { files: others = {}, ...options } = typeof expected.at(-1) === 'object' ? expected.pop() : {};
  let text = PRELUDE + marked.replace(/[«»]/g, '');
  const found = check({ ...others, 'main.ts': text }, options);
  assert.equal(
    found.map(({ message }, index) => (message.includes(expected[index]) ? expected[index] : message)),
    expected,
  );
  for (const { start, length } of found.filter(({ file }) => file === `${ROOT}/main.ts`).reverse())
    text = `${text.slice(0, start)}«${text.slice(start, start + length)}»${text.slice(start + length)}`;
  assert.fixture(text.slice(PRELUDE.length), marked);
  return found;
}
