import path from 'node:path';
import { messageOf } from '@rowlens/runtime/shared';
import { watch, type FSWatcher } from 'chokidar';
import { isGenerated, withSlashes, type Project } from '../project/index.js';

// Long enough for an editor to finish saving a file in several steps.
const SETTLE_MS = 25;
const SOURCE = /\.[cm]?tsx?$|^tsconfig.*\.json$|^package\.json$/;
// TypeScript's `include` leaves out the same names.
const UNSEARCHED = /(^|\/)(node_modules(\/|$)|\.)/;

/** Calls `run` now and after each change to the project, until the process ends. */
export function watchProject(project: Project, run: () => void): void {
  // It only grows: an imported file that is deleted stops being an input, but its return must be noticed.
  const inputs = new Set<string>();
  let roots: string[] = [];
  let watcher: FSWatcher | undefined;
  let timer: NodeJS.Timeout | undefined;

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(update, SETTLE_MS);
  }

  function onEvent(event: string, file: string): void {
    const isNewSource =
      (event === 'add' || event === 'change') && !isGenerated(file, project.settings?.outDir ?? '');
    if (inputs.has(file) || isNewSource) schedule();
  }

  function isIgnored(file: string, stats?: { isFile(): boolean }): boolean {
    if (inputs.has(file) || roots.some((root) => isInside(root, file))) return false;
    const name = path.basename(file);
    return UNSEARCHED.test(name) || (!!stats?.isFile() && !SOURCE.test(name));
  }

  function update(): void {
    run();
    for (const file of project.inputFiles()) inputs.add(file);
    const next = rootsOf(project.inputFolders(), inputs);
    if (next.join('\0') === roots.join('\0')) return;

    roots = next;
    const previous = watcher;
    watcher = watch(roots, { ignoreInitial: true, ignored: isIgnored })
      .on('all', (event, file) => onEvent(event, withSlashes(file)))
      .on('error', (error) => console.error(`Some changes may be missed: ${messageOf(error)}`))
      .once('ready', () => {
        if (previous) void previous.close();
        else console.log('Watching for changes.');
        // A file may have changed between its reading and the start of this watcher.
        if (project.generate({ dryRun: true }).changes.write.size > 0) schedule();
      });
  }

  update();
}

/** The folders, and the files that a search of those folders would not find. */
function rootsOf(folders: readonly string[], files: Iterable<string>): string[] {
  const isFound = (file: string): boolean =>
    folders.some((folder) => isInside(file, folder) && !UNSEARCHED.test(file.slice(folder.length)));
  return [...folders, ...[...files].filter((file) => !isFound(file))].sort();
}

function isInside(file: string, folder: string): boolean {
  return `${file}/`.startsWith(`${folder.replace(/\/$/, '')}/`);
}
