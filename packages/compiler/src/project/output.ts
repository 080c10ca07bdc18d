import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { GENERATED_MARK } from '../index.js';

/** File texts by absolute path. */
export type Files = ReadonlyMap<string, string>;

/** What it takes to bring `outDir` up to date. */
export interface Changes {
  write: Files;
  remove: readonly string[];
}

/** The files in `outDir` that Rowlens wrote. No other file may be replaced or deleted. */
export function readGenerated(outDir: string): Files {
  const files = new Map<string, string>();
  if (!existsSync(outDir)) return files;
  for (const entry of readdirSync(outDir, { withFileTypes: true })) {
    // tsc copies the mark into the .js and .d.ts files that it may emit beside ours.
    if (!entry.isFile() || !/(?<!\.d)\.ts$/.test(entry.name)) continue;
    const file = `${outDir}/${entry.name}`;
    // A checkout with Windows line ends is not out of date.
    const text = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
    if (text.startsWith(GENERATED_MARK)) files.set(file, text);
  }
  return files;
}

export function isGenerated(file: string, outDir: string): boolean {
  return path.posix.dirname(file) === outDir && hasMark(file);
}

function hasMark(file: string): boolean {
  try {
    return readFileSync(file, 'utf8').startsWith(GENERATED_MARK);
  } catch {
    return false;
  }
}

/** Unchanged files are left out: they keep their timestamps, and so watchers come to rest. */
export function findChanges(existing: Files, wanted: Files): Changes {
  return {
    write: new Map([...wanted].filter(([file, text]) => existing.get(file) !== text)),
    remove: [...existing.keys()].filter((file) => !wanted.has(file)),
  };
}

/** Files that are in the way of `changes` and are not ours. */
export function findForeign(changes: Changes): string[] {
  return [...changes.write.keys()].filter((file) => existsSync(file) && !hasMark(file));
}

/** Drafts every file before replacing any, so that a full disk leaves the earlier set whole. */
export function applyChanges({ write, remove }: Changes): void {
  const drafts = new Map<string, string>();
  try {
    for (const [file, text] of write) {
      const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
      mkdirSync(path.dirname(file), { recursive: true });
      drafts.set(draft, file);
      writeFileSync(draft, text);
    }
    for (const file of remove) rmSync(file, { force: true });
    for (const [draft, file] of drafts) renameSync(draft, file);
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}
