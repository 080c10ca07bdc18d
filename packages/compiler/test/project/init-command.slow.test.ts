import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { addEntry } from '../../src/command/add-entry.js';
import { ENTRY, ROWLENS, Scratch, entity, tsconfig } from './scratch.js';

test('sets up an empty folder, and changes nothing the second time', () => {
  const project = new Scratch({ 'tsconfig.json': undefined });
  assert.match(project.succeed(ROWLENS, 'init'), 'npm install -D ts-patch@4');
  assert.ok(project.generated('Person'));
  project.succeed('node_modules/typescript/bin/tsc');

  const files = () => [project.texts('.'), project.texts('src'), project.texts()];
  const before = files();
  assert.match(project.succeed(ROWLENS, 'init'), 'already has the Rowlens entry');
  assert.equal(files(), before);
});

test('keeps the plugins of an extended config, and puts the model where the code is', () => {
  const project = new Scratch({
    'base.json':
      '{ "compilerOptions": { "strict": true, "module": "nodenext", "plugins": [{ "name": "x" }] } }',
    'tsconfig.json': '{ "extends": "./base.json", "include": ["lib"] }',
    'lib/model.ts': 'export const mine = 1;',
  });
  project.succeed(ROWLENS, 'init');
  assert.equal(JSON.parse(project.read('tsconfig.json')).compilerOptions.plugins, [
    { name: 'x' },
    { ...ENTRY, outDir: 'lib/generated', checkSql: true },
  ]);
  assert.is(project.read('lib/model.ts'), 'export const mine = 1;');
  assert.ok(project.generated('Person', 'lib/generated'));
});

test('adds no model to a project that has one', () => {
  const project = new Scratch({ 'tsconfig.json': tsconfig({ plugins: [] }), 'src/a.ts': entity('Apple') });
  project.succeed(ROWLENS, 'init');
  assert.equal(Object.keys(project.texts('src')), ['a.ts']);
  assert.ok(project.generated('Apple'));
});

test('leaves a tsconfig that it cannot read', () => {
  const project = new Scratch({ 'tsconfig.json': '{ "compilerOptions": {' });
  assert.match(project.fail(ROWLENS, 'init'), 'cannot be read');
  assert.is(project.read('tsconfig.json'), '{ "compilerOptions": {');
});

test('keeps a tsconfig in UTF-16, and leaves one in a code page alone', () => {
  const project = new Scratch();
  const [file, text] = [project.path('tsconfig.json'), `// café\n${tsconfig({ plugins: [] })}`];
  writeFileSync(file, text, 'latin1');
  assert.match(project.fail(ROWLENS, 'init'), 'Save it as UTF-8');
  assert.is(readFileSync(file, 'latin1'), text);

  writeFileSync(file, `\ufeff${text}`, 'utf16le');
  project.succeed(ROWLENS, 'init');
  assert.match(readFileSync(file, 'utf16le'), /^\ufeff\/\/ café\n.*rowlens\/transformer/);
});

test('a comment stays beside its option', () => {
  assert.is(
    addEntry(ts, '{\n\t"compilerOptions": {\n\t\t"strict": true // why\n\t}\n}\n', { a: 1 }, []),
    '{\n\t"compilerOptions": {\n\t\t"strict": true, // why\n\t\t"plugins": [{ "a": 1 }]\n\t}\n}\n',
  );
});

test('the entry is only inserted, in any layout', () => {
  for (const text of [
    '',
    '// nothing\n',
    '{}',
    '\uFEFF{ /* a */ }',
    '{\r\n  "include": ["src"], // a\r\n}\r\n',
    '{ "compilerOptions": {\n  // "plugins": []\n} }',
    '{ "compilerOptions": { "strict": true /* a */, /* b */ } }',
    '{ "compilerOptions": { "plugins": [] } }',
    '{ "compilerOptions": { "plugins": [\n  { "name": "x" } // a ]\n] } }',
  ]) {
    const edited = addEntry(ts, text, ENTRY, []);
    const { config, error } = ts.parseConfigFileTextToJson('tsconfig.json', edited);
    assert.not.ok(error, edited);
    assert.equal(config.compilerOptions.plugins.at(-1), ENTRY);
    const kept = [...edited].reduce((at, character) => at + Number(character === text[at]), 0);
    assert.is(kept, text.length, edited);
  }
});

test.run();
