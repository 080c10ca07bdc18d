import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf, withNoun } from '@rowlens/runtime/shared';
import type { Naming } from '../naming.js';
import { findConfigFile, readConfig } from '../project/config.js';
import { loadTypeScript } from '../project/load-typescript.js';
import { ProjectError } from '../project/project-error.js';
import { checkEntry, checkOptions, findEntry } from '../project/settings.js';
import { checkPull, pull } from '../pull/index.js';
import type { Command } from './command.js';
import { readModel } from './read-model.js';

export const command: Command = {
  help: `Usage: rowlens pull <database | .sql files | folder of .sql files> [options]

Writes a model of an existing schema. It never writes to the database.

  -o, --out <file>      The model file, or - to print it (default: src/model.ts)
  -f, --force           Replace that file if it exists
      --check           Write nothing, and exit with 1 if the project's model differs from the schema
  -p, --project <path>  With --check: the tsconfig file or its folder (default: the nearest tsconfig.json)
      --naming <style>  snake_case leaves out the names that this build option derives
                        (default: what the nearest tsconfig.json sets)`,

  async run(args) {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        out: { type: 'string', short: 'o' },
        force: { type: 'boolean', short: 'f' },
        check: { type: 'boolean' },
        project: { type: 'string', short: 'p' },
        naming: { type: 'string' },
      },
    });
    if (positionals.length === 0) {
      console.error(`Name a database or a .sql file.\n\n${command.help}`);
      return 2;
    }
    const given = checkOptions({ naming: values.naming }, 'The command').naming;
    if (values.check) {
      if (values.out !== undefined || values.force)
        throw new ProjectError(
          "--check compares the project's whole model, and writes nothing. Leave out --out and --force.",
        );
      return check(positionals, values.project, given);
    }
    if (values.project !== undefined)
      throw new ProjectError('--project goes with --check. To choose where the model is written, use --out.');
    const { out = 'src/model.ts', force = false } = values;
    if (out !== '-') checkOutput(out, positionals, force);
    const naming = given ?? projectNaming(path.dirname(out));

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

async function check(
  inputs: readonly string[],
  tsconfig: string | undefined,
  naming: Naming,
): Promise<number> {
  const { differences, notes } = await checkPull(inputs, readModel(tsconfig, naming).generation.schemas);
  const source = inputs.join(', ');
  for (const note of notes) console.error(`Note: ${note}`);
  if (differences.length === 0) {
    console.log(`The model agrees with ${source}.`);
    return 0;
  }
  console.log(`- only in the model\n+ only in ${source}`);
  for (const { subject, onlyInModel, onlyInSource } of differences) {
    const lines = [...onlyInModel.map((text) => `- ${text}`), ...onlyInSource.map((text) => `+ ${text}`)];
    console.log(`\n${subject}\n${lines.join('\n')}`);
  }
  console.log(
    `\nThe model differs from ${source}. Edit it to match. "rowlens pull --force" would write it again, but overwrites your edits.`,
  );
  return 1;
}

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
