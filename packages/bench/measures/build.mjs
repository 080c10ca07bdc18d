// How long generating takes, through the real command.
import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import ts from 'typescript';
import { compile } from '../../../dist/esm/compiler/src/index.js';
import { summarize } from './statistics.mjs';

export const COMMAND = path.join(import.meta.dirname, '../../../bin/rowlens.js');
const TYPES = ['string', 'Int', 'number', 'boolean', 'Date', 'string | null', "'new' | 'done'"];

function modelFile(index, extra = '') {
  const fields = Array.from(
    { length: 13 },
    (_, field) => `  field${field}!: ${TYPES[field % TYPES.length]};`,
  );
  const parent = Math.floor(index / 2);
  return [
    "import { Entity, Relationship, type Int } from 'rowlens';",
    index > 0 ? `import { Thing${parent} } from './thing${parent}.js';` : '',
    `@Entity\nexport class Thing${index} {\n  id!: Int;`,
    `  @Relationship({ table: () => Thing${parent} }) parent!: Int | null;`,
    ...fields,
    `${extra}}\n`,
  ].join('\n');
}

/** A project with a file per entity, each of 15 fields. */
export function writeProject(name, entities) {
  const folder = path.join(import.meta.dirname, '../.cache', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(`${folder}/src`, { recursive: true });
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [] };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, include: ['src'] }));
  for (let index = 0; index < entities; index++)
    writeFileSync(`${folder}/src/thing${index}.ts`, modelFile(index));
  return folder;
}

// TypeScript's own time is parsing and binding, which any build pays. The first run is cold, as in a real build.
function timeCompile(folder) {
  const config = ts.getParsedCommandLineOfConfigFile(`${folder}/tsconfig.json`, {}, ts.sys);
  const program = ts.createProgram(config.fileNames, config.options);
  program.getTypeChecker();
  const started = performance.now();
  const { files, diagnostics } = compile(ts, program, { outDir: `${folder}/src/generated` });
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  mkdirSync(`${folder}/src/generated`);
  for (const file of files) writeFileSync(path.resolve(folder, 'src/generated', file.path), file.text);
  return performance.now() - started;
}

async function timeEdits(folder) {
  const watcher = spawn(process.execPath, [COMMAND, 'generate', '--watch'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 2],
  });
  const lines = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  const until = async (text) => {
    while (!(await lines.next()).value.includes(text));
  };
  try {
    await until('Watching');
    const times = [];
    for (let edit = 0; edit < 9; edit++) {
      const started = performance.now();
      writeFileSync(`${folder}/src/thing7.ts`, modelFile(7, `  added${edit}!: string;\n`));
      await until('wrote');
      times.push(performance.now() - started);
    }
    return summarize(times).median;
  } finally {
    watcher.kill();
  }
}

export async function measureBuild() {
  const small = writeProject('build-200', 200);
  return {
    small: timeCompile(small),
    large: timeCompile(writeProject('build-2000', 2000)),
    edit: await timeEdits(small),
  };
}
