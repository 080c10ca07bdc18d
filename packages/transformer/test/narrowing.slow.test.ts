import { test } from 'uvu';
import { randomProgram } from '../../compiler/test/narrow/random-program.js';
import { NOTES, READ_TEXT, notesMain } from '../../compiler/test/narrow/notes-app.js';
import { ENTRY, ROOT, Scratch, tsconfig } from '../../compiler/test/project/scratch.js';
import * as assert from '../../runtime/test/assert.js';
import { testWith } from '../../runtime/test/requirements.js';

const TSPC = `${ROOT}/node_modules/ts-patch/bin/tspc.js`;
const OFF = { plugins: [{ ...ENTRY, narrowSelects: false }] };

function buildBothWays(seed: number, type: string, options = {}) {
  const program = randomProgram(seed);
  const project = new Scratch({
    ...program.files,
    'package.json': JSON.stringify({ type }),
    'tsconfig.json': tsconfig(options),
    'whole.json': tsconfig({ ...options, ...OFF, outDir: 'whole' }),
  });
  project.succeed(TSPC);
  project.succeed(TSPC, '-p', 'whole.json');
  assert.not.match(project.read('whole/main.js'), /rowlens\/internal/);
  return (...args: string[]) =>
    program.compare(project.succeed('dist/main.js', ...args), project.succeed('whole/main.js', ...args));
}

test('random calls give the same rows in the same order, as ES modules', () => {
  buildBothWays(1000, 'module', { verbatimModuleSyntax: true })();
});

test('random calls give the same rows in the same order, as CommonJS for an old target', () => {
  buildBothWays(2000, 'commonjs', { target: 'es2017' })();
});

testWith('betterSqlite3')('random calls give the same rows in the same order, on a native driver', () => {
  buildBothWays(3000, 'module')('better-sqlite3');
});

test('leaves alone the each of another library, eval, an optional chain and a function that others can replace', () => {
  const project = new Scratch({
    ...NOTES,
    'package.json': '{ "type": "commonjs" }',
    'src/main.ts': `${notesMain('visit')}
      export const visit = (note: NoteEntity) => seen.push(note.text);
      require('./main.js').visit = (note: NoteEntity) => seen.push(note.title);
      declare const require: any;`,
    'src/other.ts': `const list = { each(visit: (item: { a: 1 }) => void) {} };
      export const run = () => list.each((item) => item.a);`,
    'src/evaluating.ts': `import type { Database } from 'rowlens';
      import { NoteEntity } from './generated/index.js';
      export const run = (db: Database) => db.select(NoteEntity).each((note) => eval('note.title'));`,
    'src/chain.ts': `import type { Database } from 'rowlens';
      import { NoteEntity } from './generated/index.js';
      export const run = (db?: Database) => db?.select(NoteEntity).each((note) => note.title);`,
  });
  project.succeed(TSPC);
  assert.is(project.succeed('dist/main.js'), 'whole Title\n');
  for (const file of ['other', 'evaluating', 'chain'])
    assert.not.match(project.read(`dist/${file}.js`), 'narrow');
});

test('the import comes after directives and polyfills, and stack traces lead to the source', () => {
  const main = notesMain(`(note) => { if (note.text) throw new Error('here'); }`);
  const project = new Scratch({
    ...NOTES,
    'tsconfig.json': tsconfig({ sourceMap: true }),
    'src/polyfill.ts': 'export {};',
    'src/main.ts': `#!/usr/bin/env node\n'use client';\nimport './polyfill.js';\n${main}`,
  });
  project.succeed(TSPC);
  assert.match(project.read('dist/main.js'), /^#!.*\n'use client';\n.*polyfill.*\n.*rowlens\/internal/);
  const lines = project.read('src/main.ts').split('\n');
  const line = lines.findIndex((text) => text.includes('here'));
  const trace = project.fail('--enable-source-maps', 'dist/main.js');
  for (const mark of ['new Error', 'each('])
    assert.match(trace, `src/main.ts:${line + 1}:${lines[line]!.indexOf(mark) + 1}`);
});

test('--incremental follows a class in another file, and the option', () => {
  const project = new Scratch({ ...NOTES, 'tsconfig.json': tsconfig({ incremental: true }) });
  const prints = (text: string) => {
    project.succeed(TSPC);
    assert.is(project.succeed('dist/main.js'), `${text}\n`);
  };
  prints('narrowed Text');
  project.write('tsconfig.json', tsconfig({ incremental: true, ...OFF }));
  prints('whole Text');
  project.write('tsconfig.json', tsconfig({ incremental: true }));
  prints('narrowed Text');
  project.write('src/chosen.ts', READ_TEXT.overridden);
  prints('whole Title');
});

test('--watch follows a class in another file, and the option', async () => {
  const project = new Scratch(NOTES);
  await project.watch([TSPC, '--watch', '--preserveWatchOutput'], async (watcher) => {
    const prints = (text: string) =>
      watcher.until(text, () => project.node('dist/main.js').output === `${text}\n`);
    await watcher.prints(/Found 0 errors/);
    await prints('narrowed Text');
    project.write('src/chosen.ts', READ_TEXT.overridden);
    await prints('whole Title');
    project.write('src/chosen.ts', READ_TEXT.generated);
    await prints('narrowed Text');
    project.write('tsconfig.json', tsconfig(OFF));
    await prints('whole Text');
  });
});

test.run();
