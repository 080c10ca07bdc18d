import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf, withNoun } from '@rowlens/runtime/shared';
import type { Naming } from '../naming.js';
import { findConfigFile, readConfig } from '../project/config.js';
import { loadTypeScript } from '../project/load-typescript.js';
import { ProjectError } from '../project/project-error.js';
import { checkEntry, checkOptions, findEntry } from '../project/settings.js';
import { pull } from '../pull/index.js';
import type { Command } from './command.js';

export const command: Command = {
  help: `Usage: rowlens pull <database | .sql files | folder of .sql files> [options]

Writes a model of an existing schema. It never writes to the database.

  -o, --out <file>      The model file, or - to print it (default: src/model.ts)
  -f, --force           Replace that file if it exists
      --naming <style>  snake_case leaves out the names that this build option derives
                        (default: what the nearest tsconfig.json sets)`,

  async run(args) {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        out: { type: 'string', short: 'o', default: 'src/model.ts' },
        force: { type: 'boolean', short: 'f' },
        naming: { type: 'string' },
      },
    });
    if (positionals.length === 0) {
      console.error(`Name a database or a .sql file.\n\n${command.help}`);
      return 2;
    }
    const { out, force = false } = values;
    if (out !== '-') checkOutput(out, positionals, force);
    const naming =
      checkOptions({ naming: values.naming }, 'The command').naming ?? projectNaming(path.dirname(out));

    const { text, tables, views, notes } = await pull(positionals, naming);
    if (out === '-') process.stdout.write(text);
    else {
      write(out, text, force);
      console.log(`${out}: ${withNoun(tables, 'table')}, ${withNoun(views, 'view')}`);
    }
    for (const note of notes) console.error(`- ${note}`);
    return 0;
  },
};

function checkOutput(out: string, inputs: readonly string[], force: boolean): void {
  if (!/\.[cm]?tsx?$/.test(out))
    throw new ProjectError(`--out is ${out}, but a model is TypeScript. Name a .ts file.`);
  const existing = identityOf(out);
  if (existing === undefined) return;
  if (inputs.some((input) => identityOf(input) === existing))
    throw new ProjectError(`${out} is also the input. Name another file with --out.`);
  if (!force) throw new ProjectError(`${out} exists. Replace it with --force, or name another with --out.`);
}

// The same for every link to a file.
function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

// A model that ignored the build's naming would look for other tables than the database has.
function projectNaming(folder: string): Naming {
  let file: string;
  try {
    file = findConfigFile(folder);
  } catch {
    return undefined;
  }
  const config = readConfig(loadTypeScript(path.dirname(file)), file);
  return checkEntry(findEntry(config.options) ?? {}, config.file).naming;
}

function write(out: string, text: string, force: boolean): void {
  try {
    mkdirSync(path.dirname(out), { recursive: true });
    writeFileSync(out, text, { flag: force ? 'w' : 'wx' });
  } catch (cause) {
    throw new ProjectError(`${out} cannot be written (${messageOf(cause)}). Name another file with --out.`);
  }
}
