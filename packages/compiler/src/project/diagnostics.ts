import type * as ts from 'typescript';
import type { Diagnostic } from '../diagnostics.js';
import type { TypeScript } from './load-typescript.js';

/** The codes of faults that hosts find. The model's own start at 90001. */
export const HOST_CODES = { setUp: 90900, foreignFile: 90901, cannotWrite: 90902 };

export function createError(
  ts: TypeScript,
  code: number,
  messageText: string,
  at: { file?: ts.SourceFile | undefined; start?: number | undefined; length?: number | undefined } = {},
): ts.Diagnostic {
  const { file, start = file && 0, length = file && 0 } = at;
  return { category: ts.DiagnosticCategory.Error, code, messageText, file, start, length };
}

/** The compiler's diagnostics in TypeScript's form. */
export function toErrors(ts: TypeScript, program: ts.Program, found: readonly Diagnostic[]): ts.Diagnostic[] {
  return found.map(({ code, message, file, start, length }) =>
    createError(ts, code, message, { file: file ? program.getSourceFile(file) : undefined, start, length }),
  );
}

/** As tsc prints them: one line each, or in colour with the source line when `pretty`. */
export function formatDiagnostics(ts: TypeScript, errors: readonly ts.Diagnostic[], pretty = false): string {
  const format = pretty ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
  return format(errors, {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => process.cwd(),
    getNewLine: () => '\n',
  }).trimEnd();
}
