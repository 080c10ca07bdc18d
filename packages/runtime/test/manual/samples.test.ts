// The TypeScript blocks of a page form one module, over the model beside this file. A block that starts with
// `// src/<name>` is that file instead. Blocks marked `no-run`, and tsx, are compiled but not run.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import { Project, formatDiagnostics } from '../../../../dist/esm/compiler/src/project/index.js';
import * as assert from '../assert.js';

const root = path.join(import.meta.dirname, '../../../..');
const folder = path.join(root, 'packages/runtime/.cache/manual');
const pages = [
  'README.md',
  ...readdirSync(`${root}/docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (file) => readFileSync(path.resolve(root, file), 'utf8');

const compilerOptions = {
  strict: true,
  module: 'nodenext',
  target: 'es2022',
  lib: ['esnext', 'dom'],
  jsx: 'react-jsx',
  types: ['node'],
  skipLibCheck: true,
  noEmit: true,
};
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, include: ['src'] }));
// One project for every page, so that the library's types are parsed once.
const project = new Project({ folder }, ts);

function filesOf(markdown) {
  const files = {
    'src/model.ts': read(`${import.meta.dirname}/model.ts.txt`),
    'src/whole.tsx': '',
    'src/main.ts': '',
  };
  for (const [, kind, code] of markdown.matchAll(/^```(tsx?(?: no-run)?)\n(.*?)^```/gms)) {
    const name = /^\/\/ (src\/[\w./-]+)/.exec(code)?.[1];
    if (name) files[name] = code;
    else files['src/whole.tsx'] += code;
    if (!name && kind === 'ts') files['src/main.ts'] += code;
  }
  return files;
}

for (const page of pages.filter((page) => read(page).includes('```ts'))) {
  test(`the samples of ${page} compile and run`, () => {
    for (const part of ['src', 'run']) {
      rmSync(`${folder}/${part}`, { recursive: true, force: true });
      mkdirSync(`${folder}/${part}`);
    }
    for (const [name, code] of Object.entries(filesOf(read(page)))) writeFileSync(`${folder}/${name}`, code);
    assert.is(formatDiagnostics(ts, project.generate().errors, false), '');
    const config = ts.getParsedCommandLineOfConfigFile(`${folder}/tsconfig.json`, {}, ts.sys);
    assert.is(formatDiagnostics(ts, ts.getPreEmitDiagnostics(project.createProgram(config)), false), '');
    const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', '../src/main.ts'], {
      cwd: `${folder}/run`,
      encoding: 'utf8',
      timeout: 120_000,
    });
    assert.is(status, 0, stderr);
  });
}

test('every link between pages leads to a file and a heading', () => {
  const anchorsOf = (file) =>
    Array.from(read(file).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)]
      .filter(([, link, anchor]) => {
        const target = path.resolve(root, page, link && '..', link);
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  assert.equal(broken, []);
});

test('the errors page lists exactly the codes that exist', () => {
  const codes = (text, pattern) => Array.from(text.matchAll(pattern), ([, code]) => code).sort();
  assert.equal(
    codes(read('docs/errors.md'), /^\| `([A-Z_]+)`/gm),
    codes(read('packages/runtime/src/errors.ts'), /^ {2}\| '([A-Z_]+)'/gm),
  );
});

test.run();
