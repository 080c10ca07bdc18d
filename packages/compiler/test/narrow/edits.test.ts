import ts from 'typescript';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { findEdits } from '../../src/narrow/index.js';
import { Project } from '../../src/project/index.js';
import { Scratch, entity, tsconfig } from '../project/scratch.js';
import * as forms from './forms.js';

const IMPORTS = `import type { Database } from 'rowlens';\nimport { NoteEntity } from './generated/index.js';`;
const calling = (callback: string) => `db.select(NoteEntity).each(${callback})`;
const TEXT = `${IMPORTS}\nexport const run = (db: Database) => ${calling('(note) => note.text')};`;
const FORMS = [forms.PROVABLE, forms.UNPROVABLE, forms.PROVABLE_TUPLE].flat();

const scratch = new Scratch({
  'tsconfig.json': tsconfig({ jsx: 'preserve', rootDir: '..' }),
  'src/model.ts': entity('Note', 'text!: string;'),
  'src/plain.ts': TEXT,
  'src/required.cts': TEXT,
  'src/view.tsx': `${IMPORTS}
    export const a = (db: Database) => ${calling('(note) => <p note={note.id}>{note.text}</p>')};
    export const b = (db: Database) => ${calling('(note) => <Card note={note} />')};
    export const c = (db: Database) => ${calling('(note) => <Card {...note} />')};`,
  'src/other.ts': `export const run = (list: { each(visit: unknown): void }, untyped: any) => {
    list.each((item) => item.text);
    untyped.each((item) => item.text);
  };`,
  'src/exported.ts': `${IMPORTS}
    export function declared(note) { return note.id; }
    export const constant = (note) => note.text;
    export default function unnamed(note) { return note.id + note.text; }
    export const run = (db: Database) => [${['declared', 'constant', 'unnamed'].map(calling)}];`,
  ...Object.fromEntries(
    FORMS.map((form, index) => {
      const [callback, before = ''] = form.split(' | ').reverse();
      return [`src/form${index}.ts`, `${IMPORTS}\n(db: Database) => { ${before} ${calling(callback!)} };`];
    }),
  ),
});

// It has a query's type through another package, and no Rowlens of its own.
const neighbour = new Scratch({
  'use.ts': `import type { Db } from '${scratch.path('src/db.js')}';
    export const run = (db: Db) => db.select(null as any).each((note) => note.text);`,
});
neighbour.remove('node_modules/rowlens');
scratch.write(
  'src/db.ts',
  `export type { Database as Db } from 'rowlens';\nimport '${neighbour.path('use.js')}';`,
);

const project = new Project({ folder: scratch.folder }, ts);
assert.equal(project.generate().errors, []);

/** The arguments that each rewritten call gets after its query. */
function readsIn(file: string, code = scratch.read(file), fileName = scratch.path(file)) {
  const edits = findEdits(ts, project.program!, fileName, code).filter(({ text }) => text.startsWith(','));
  return edits.map(({ text }) => JSON.parse(`[${text.slice(1, -1)}]`));
}

test('finds the names that a callback reads', () => {
  for (const form of forms.PROVABLE) {
    const [[names]] = readsIn(`src/form${FORMS.indexOf(form)}.ts`);
    assert.equal(names.sort(), [...new Set(form.match(/\b[AB]\b/g))].sort(), form);
  }
  assert.equal(readsIn(`src/form${FORMS.indexOf(forms.PROVABLE_TUPLE[0]!)}.ts`), [[['A'], ['kind']]]);
  assert.equal(readsIn('src/exported.ts'), [[['id']], [['text']], [['id', 'text']]]);
  assert.equal(readsIn('src/view.tsx'), [[['id', 'text']]]);
});

test('finds none where the row escapes', () => {
  // Only the runtime knows that these two names are no fields.
  for (const form of forms.UNPROVABLE.filter((one) => !/row\.(unknown|patched)/.test(one)))
    assert.equal(readsIn(`src/form${FORMS.indexOf(form)}.ts`), [], form);
});

test('proves it on the code that the bundler has, whatever the file says', () => {
  assert.equal(readsIn('src/plain.ts'), [[['text']]]);
  assert.equal(readsIn('src/plain.ts', TEXT.replace('note.text', 'note.id')), [[['id']]]);
  assert.equal(readsIn('src/plain.ts', TEXT.replace('note.text', 'trace(note)')), []);
  assert.equal(readsIn('src/plain.ts', `list.each((item) => item.a);\n${TEXT}`), []);
});

test("leaves another library's each, and a file that could not import the runtime", () => {
  assert.equal(readsIn('src/other.ts'), []);
  assert.equal(readsIn('src/required.cts'), []);
  const inNeighbour = () => readsIn('', neighbour.read('use.ts'), neighbour.path('use.ts'));
  assert.equal(inNeighbour(), []);
  neighbour.link('rowlens', scratch.path('node_modules/rowlens'));
  assert.equal(inNeighbour(), [[['text']]]);
});

test.run();
