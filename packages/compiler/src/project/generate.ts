import path from 'node:path';
import type * as ts from 'typescript';
import { compile, type CompileResult } from '../index.js';
import { HOST_CODES, createError, toErrors } from './diagnostics.js';
import type { TypeScript } from './load-typescript.js';
import { applyChanges, findChanges, findForeign, readGenerated, type Changes, type Files } from './output.js';
import { ProjectError } from './project-error.js';
import { withSlashes, type Settings } from './settings.js';

interface GenerateOptions extends Settings {
  /** Which files may hold model classes. */
  filter?: (fileName: string) => boolean;
  /** Finds the changes without making them. */
  dryRun?: boolean;
  earlier?: CompileResult['reading'];
}

/** With any error but those of `checkSql`, nothing was written and all else is empty. */
export interface Generation extends Pick<CompileResult, 'schemas' | 'functions'> {
  errors: readonly ts.Diagnostic[];
  files: Files;
  changes: Changes;
  /** The source files that were read. */
  dependencies?: readonly string[];
  reading?: CompileResult['reading'];
}

/** Compiles the model in `program` and brings `outDir` up to date. Every host goes through here. */
export function generate(ts: TypeScript, program: ts.Program, options: GenerateOptions): Generation {
  const { dryRun, ...compileOptions } = options;
  const result = compile(ts, program, compileOptions);
  const { dependencies, reading } = result;
  return { ...write(ts, program, result, options.outDir, dryRun), dependencies, reading };
}

function write(
  ts: TypeScript,
  program: ts.Program,
  result: CompileResult,
  outDir: string,
  dryRun = false,
): Generation {
  if (result.diagnostics.length > 0) return failure(toErrors(ts, program, result.diagnostics));

  const files = new Map(result.files.map((f) => [withSlashes(path.resolve(outDir, f.path)), f.text]));
  try {
    const changes = findChanges(readGenerated(outDir), files);
    const foreign = findForeign(changes).map((file) =>
      createError(
        ts,
        HOST_CODES.foreignFile,
        `${file} was not written by Rowlens, and a generated file needs its name. Move it, or choose another outDir.`,
      ),
    );
    if (foreign.length > 0) return failure(foreign);
    if (!dryRun) applyChanges(changes);
    return { errors: [], files, changes, schemas: result.schemas, functions: result.functions };
  } catch (error) {
    const message = `Rowlens cannot write to ${outDir} (${(error as Error).message}). Make it a writable folder, or choose another outDir.`;
    return failure([createError(ts, HOST_CODES.cannotWrite, message)]);
  }
}

/** Turns a fault in the set-up into a failed generation, so that a watcher outlives it. */
export function reportingSetUp(ts: TypeScript, work: () => Generation): Generation {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    return failure([createError(ts, HOST_CODES.setUp, error.message)]);
  }
}

function failure(errors: readonly ts.Diagnostic[]): Generation {
  return { errors, files: new Map(), changes: { write: new Map(), remove: [] }, schemas: [], functions: [] };
}
