import path from 'node:path';
import { parseArgs } from 'node:util';
import { withNoun } from '@rowlens/runtime/shared';
import { Project, ProjectError, checkOptions, formatDiagnostics, type Generation } from '../project/index.js';
import type { Command } from './command.js';
import { watchProject } from './watch-project.js';

export const command: Command = {
  help: `Usage: rowlens generate [options]

Writes one TypeScript file per model class, and an index.ts.

  -p, --project <path>  The tsconfig file or its folder (default: the nearest tsconfig.json)
  -w, --watch           Generate again after each change
      --check           Write nothing, and exit with 1 if the files are out of date
      --out-dir <path>  Where the files go (default: the tsconfig entry's outDir, or src/generated)
      --naming <style>  snake_case derives SQL names from class and field names
      --import-extension <.js|.ts|none>
                        How relative imports end (default: the entry's importExtension, or .js)`,

  run(args) {
    const { values } = parseArgs({
      args,
      options: {
        project: { type: 'string', short: 'p' },
        watch: { type: 'boolean', short: 'w' },
        check: { type: 'boolean' },
        'out-dir': { type: 'string' },
        naming: { type: 'string' },
        'import-extension': { type: 'string' },
      },
    });
    if (values.watch && values.check) {
      throw new ProjectError('--check looks once and --watch keeps writing. Use one of them.');
    }
    // Some shells drop an empty argument.
    const extension = values['import-extension']?.replace(/^none$/, '');
    const { outDir, naming, importExtension } = checkOptions(
      { outDir: values['out-dir'], naming: values.naming, importExtension: extension },
      'The command',
    );
    const project = new Project({
      folder: process.cwd(),
      tsconfig: values.project,
      outDir: outDir && path.resolve(outDir),
      naming,
      importExtension,
    });

    if (values.check) return check(project);
    if (!values.watch) return writeEntities(project);
    watchProject(project, () => writeEntities(project));
    return 0;
  },
};

/** Generates, prints what happened, and gives the exit status. */
export function writeEntities(project: Project): number {
  const started = performance.now();
  const generation = project.generate();
  if (reportErrors(project, generation)) return 1;
  const { files, changes } = generation;
  const done = [
    changes.write.size > 0 && `wrote ${changes.write.size} of ${withNoun(files.size, 'file')}`,
    changes.remove.length > 0 && `removed ${withNoun(changes.remove.length, 'file')}`,
  ].filter(Boolean);
  const time = Math.round(performance.now() - started);
  console.log(`${shown(project.settings!.outDir)}: ${done.join(', ') || 'up to date'} (${time} ms)`);
  return 0;
}

function check(project: Project): number {
  const generation = project.generate({ dryRun: true });
  if (reportErrors(project, generation)) return 1;
  const stale = [
    ...[...generation.changes.write.keys()].map((file) => `${shown(file)} is missing or out of date.`),
    ...generation.changes.remove.map((file) => `${shown(file)} is no longer in the model.`),
  ];
  if (stale.length > 0) console.error(`${stale.join('\n')}\nRun "rowlens generate".`);
  else console.log(`${shown(project.settings!.outDir)}: up to date`);
  return stale.length > 0 ? 1 : 0;
}

function reportErrors(project: Project, { errors, files }: Generation): boolean {
  if (errors.length === 0) return false;
  const pretty = process.stderr.isTTY && process.stderr.hasColors();
  console.error(formatDiagnostics(project.ts, errors, pretty));
  const outcome = files.size > 0 ? 'The model itself has none.' : 'No file was changed.';
  console.error(`Found ${withNoun(errors.length, 'error')}. ${outcome}`);
  return true;
}

export function shown(file: string): string {
  return path.relative(process.cwd(), file) || '.';
}
