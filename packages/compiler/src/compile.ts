import type TS from 'typescript';
import { checkModel } from './check/index.js';
import { findFunctions } from './check/sql/functions.js';
import type { DeclaredFunction } from './check/sql/sqlite.js';
import { Diagnostics, type Diagnostic, type Report } from './diagnostics.js';
import { GENERATED_MARK, type GeneratedFile } from './emit/generated-file.js';
import type { ImportExtension } from './emit/import-extension.js';
import { emitFiles } from './emit/index.js';
import { classesOf, readChanged, type Reading } from './read-changed.js';
import type { Schema } from './schema.js';

// What TypeScript reads in place of bytes that are not UTF-8.
const UNREADABLE = '\ufffd';

export interface CompileOptions {
  /** Absolute. */
  readonly outDir: string;
  readonly naming?: 'snake_case' | undefined;
  readonly importExtension?: ImportExtension | undefined;
  /** Which files to search for model classes. */
  readonly filter?: ((fileName: string) => boolean) | undefined;
  /** The `reading` of an earlier program with the same compiler options, to save reading it all again. */
  readonly earlier?: Reading | undefined;
}

export interface CompileResult {
  /** Empty when there are diagnostics. */
  readonly files: GeneratedFile[];
  readonly diagnostics: Diagnostic[];
  /** The checked model, and the SQL functions that the project declares. */
  readonly schemas: readonly Schema[];
  readonly functions: readonly DeclaredFunction[];
  /** The source files whose change can alter the output. */
  readonly dependencies: string[];
  /** Undefined when there are diagnostics. */
  readonly reading: Reading | undefined;
}

/** Turns a program's model classes into TypeScript. It writes nothing and runs none of the program. */
export function compile(ts: typeof TS, program: TS.Program, options: CompileOptions): CompileResult {
  const diagnostics = new Diagnostics();
  const sources = projectFiles(program);
  const searched = sources.filter(
    (file) => !file.isDeclarationFile && (options.filter?.(file.fileName) ?? true),
  );

  const context = { ts, program, checker: program.getTypeChecker(), report: diagnostics.report };
  const reading = readChanged(context, searched, options.earlier);
  const functions = findFunctions(context, sources);
  const schemas = checkModel(classesOf(reading), options.naming, diagnostics, functions);
  const files = diagnostics.list().length > 0 ? [] : emitFiles(schemas, options);
  if (files.some(({ text }) => text.includes(UNREADABLE))) reportEncoding(sources, diagnostics.report);
  const found = diagnostics.list();
  return {
    files: found.length > 0 ? [] : files,
    diagnostics: found,
    schemas,
    functions,
    // Any of them could gain a class, or change a type or a constant that one uses.
    dependencies: sources.map((file) => file.fileName),
    reading: found.length > 0 ? undefined : reading,
  };
}

// A name, a default or an enum member from such a file would reach the database changed.
function reportEncoding(sources: readonly TS.SourceFile[], report: Report): void {
  const message =
    'This character is not valid UTF-8. Save the file as UTF-8, or write \\ufffd if that is meant.';
  for (const { fileName, text } of sources) {
    const start = text.indexOf(UNREADABLE);
    if (start >= 0) report('project', { file: fileName, start, length: 1 }, message);
  }
}

/** The files that the user wrote. */
export function projectFiles(program: TS.Program): TS.SourceFile[] {
  return program.getSourceFiles().filter((file) => isProjectFile(program, file));
}

function isProjectFile(program: TS.Program, file: TS.SourceFile): boolean {
  const isInstalled =
    program.isSourceFileFromExternalLibrary(file) && file.fileName.includes('/node_modules/');
  // A linked copy of Rowlens is outside node_modules.
  const isRowlens = /\/dist\/(esm|cjs)\/runtime\/src\//.test(file.fileName);
  return (
    !isInstalled &&
    !isRowlens &&
    !program.isSourceFileDefaultLibrary(file) &&
    !file.text.startsWith(GENERATED_MARK)
  );
}
