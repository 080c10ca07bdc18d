import { existsSync, readdirSync, statSync, watch, type FSWatcher } from 'node:fs';
import path from 'node:path';
import { isGenerated, withSlashes, type Project } from '../project/index.js';

// Long enough for an editor to finish saving a file in several steps.
const SETTLE_MS = 25;

/** Calls `run` now and after each change to the project, until the process ends. */
export function watchProject(project: Project, run: () => void): void {
  // One watcher per folder: a recursive one would also walk node_modules.
  const watchers = new Map<string, FSWatcher>();
  let inputs = new Set<string>();
  let timer: NodeJS.Timeout | undefined;

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(update, SETTLE_MS);
  }

  function onChange(folder: string, name: string | null): void {
    const file = `${folder}/${name}`;
    const gone = !existsSync(file);
    // A deleted folder's watcher is dead, even if the folder comes back.
    if (watchers.has(file)) forget(file);
    else if (name !== null && !inputs.has(file)) {
      const isSource = /\.[cm]?tsx?$|^tsconfig.*\.json$|^package\.json$/.test(name);
      const isOutput = file === project.settings?.outDir || isGenerated(file, project.settings?.outDir ?? '');
      if (gone || isOutput || !(isSource || (isSearched(name) && isFolder(file)))) return;
    }
    schedule();
  }

  function forget(folder: string): void {
    for (const [watched, watcher] of watchers) {
      if (watched !== folder && !watched.startsWith(`${folder}/`)) continue;
      watcher.close();
      watchers.delete(watched);
    }
  }

  /** Gives whether it started any watcher. */
  function watchInputs(): boolean {
    inputs = new Set(project.inputFiles());
    const parents = [...inputs].map((file) => path.posix.dirname(file));
    const folders = [...new Set([...parents, ...project.inputFolders().flatMap(foldersIn)])];
    const added = folders.filter((folder) => !watchers.has(folder) && isFolder(folder));
    for (const folder of added) {
      const watcher = watch(folder, (_, name) => onChange(folder, name));
      watchers.set(
        folder,
        watcher.on('error', () => forget(folder)),
      );
    }
    return added.length > 0;
  }

  function update(): void {
    run();
    // A file may have changed in a folder between its reading and its watching.
    if (watchInputs() && project.generate({ dryRun: true }).changes.write.size > 0) schedule();
  }

  update();
  console.log('Watching for changes.');
}

function foldersIn(folder: string): string[] {
  if (!isFolder(folder)) return [];
  const children = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && isSearched(entry.name),
  );
  return [withSlashes(folder), ...children.flatMap(({ name }) => foldersIn(path.join(folder, name)))];
}

function isSearched(name: string): boolean {
  return name !== 'node_modules' && !name.startsWith('.');
}

function isFolder(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
