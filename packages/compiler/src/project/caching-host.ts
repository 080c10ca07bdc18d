import { statSync } from 'node:fs';
import type * as ts from 'typescript';
import type { TypeScript } from './load-typescript.js';

export type SourceCache = Map<string, { stamp: string; file: ts.SourceFile }>;

/** A compiler host that parses and binds a file again only when it has changed. */
export function createCachingHost(
  ts: TypeScript,
  options: ts.CompilerOptions,
  cache: SourceCache,
): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (fileName, how) => {
    const key = `${typeof how === 'object' ? how.impliedNodeFormat : ''} ${fileName}`;
    // Two quick edits can share a timestamp, so the user's own files are compared by their text.
    const installed = fileName.includes('/node_modules/');
    const stamp = installed ? timeAndSize(fileName) : host.readFile(fileName);
    if (stamp === undefined) return undefined;
    const cached = cache.get(key);
    if (cached?.stamp === stamp) return cached.file;

    const file = ts.createSourceFile(fileName, installed ? (host.readFile(fileName) ?? '') : stamp, how);
    cache.set(key, { stamp, file });
    return file;
  };
  return host;
}

function timeAndSize(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs} ${stats.size}`;
}
