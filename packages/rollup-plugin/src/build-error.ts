import { formatDiagnostics, type TypeScript } from '@rowlens/compiler/project';
import type * as ts from 'typescript';

export interface BuildError {
  message: string;
  id?: string;
  loc?: { file: string; line: number; column: number };
  frame?: string;
}

/** A build stops at one error, so this one lists them all and points at the first. */
export function toBuildError(ts: TypeScript, errors: readonly ts.Diagnostic[]): BuildError {
  const message = formatDiagnostics(ts, errors);
  const { file, start = 0, length = 0 } = errors[0]!;
  if (!file) return { message };

  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const text = file.text.slice(start - character, file.getLineEndOfPosition(start));
  const label = `${line + 1}: `;
  const indent = (label + text.slice(0, character)).replace(/[^\t]/g, ' ');
  const marks = '^'.repeat(Math.max(1, Math.min(length, text.length - character)));
  return {
    message,
    id: file.fileName,
    loc: { file: file.fileName, line: line + 1, column: character },
    frame: `${label}${text}\n${indent}${marks}`,
  };
}
