import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type * as ts from 'typescript';
import type { Generation } from './generate.js';
import type { TypeScript } from './load-typescript.js';

/** `program` was read before the files were generated. This gives one that has them as they are now. */
export function withGeneratedFiles(
  ts: TypeScript,
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  { files }: Generation,
): ts.Program {
  const folders = new Set([...files.keys()].map((file) => path.posix.dirname(file)));
  // A watcher may still list a file that an earlier round deleted.
  const isGone = (file: string): boolean => folders.has(path.posix.dirname(file)) && !existsSync(file);
  const isCurrent =
    [...files].every(([file, text]) => program.getSourceFile(file)?.text === text) &&
    !program.getRootFileNames().some(isGone) &&
    !program.getSourceFiles().some(({ fileName }) => isGone(fileName));
  if (isCurrent) return program;

  const options = program.getCompilerOptions();
  const base = host ?? ts.createCompilerHost(options);
  const overlay: ts.CompilerHost = {
    ...base,
    fileExists: (file) => files.has(file) || (!isGone(file) && base.fileExists(file)),
    directoryExists: (folder) =>
      [...folders].some((ours) => `${ours}/`.startsWith(`${folder}/`)) ||
      (base.directoryExists ?? ts.sys.directoryExists)(folder),
    readFile: (file) => files.get(file) ?? base.readFile(file),
    getSourceFile(fileName, how, ...rest) {
      const text = files.get(fileName);
      const known = program.getSourceFile(fileName);
      // A redirect stands for another file, and belongs to the program that made it.
      const reusable = known?.fileName === fileName && !('redirectInfo' in known && known.redirectInfo);
      if (reusable && (text === undefined || text === known.text)) return known;
      if (text === undefined) return base.getSourceFile(fileName, how, ...rest);
      // Incremental builds need a version, and this is the one that TypeScript would compute.
      const version = createHash('sha256').update(text).digest('hex');
      return Object.assign(ts.createSourceFile(fileName, text, how), { version });
    },
  };
  // Each of these would answer from a cache that predates the files.
  for (const name of BYPASSES) Reflect.deleteProperty(overlay, name);

  return ts.createProgram({
    rootNames: [...new Set([...program.getRootFileNames().filter((file) => !isGone(file)), ...files.keys()])],
    options,
    host: overlay,
    projectReferences: program.getProjectReferences() ?? [],
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
  });
}

const BYPASSES = [
  'getSourceFileByPath',
  'resolveModuleNameLiterals',
  'resolveModuleNames',
  'getModuleResolutionCache',
];
