import type * as ts from 'typescript';
import { checkCalls } from '../check/sql/calls/index.js';
import { projectFiles } from '../compile.js';
import { toErrors } from './diagnostics.js';
import type { Generation } from './generate.js';
import type { TypeScript } from './load-typescript.js';
import type { Settings } from './settings.js';

/**
 * The errors of the `checkSql` option. It runs after a generation without errors, on a program that has its files. So
 * a stale statement never holds back the generated code that is needed to mend it.
 */
export function findSqlErrors(
  ts: TypeScript,
  program: ts.Program,
  { schemas, functions }: Generation,
  { externalTables }: Settings,
  isChecked?: (fileName: string) => boolean,
): ts.Diagnostic[] {
  const files = projectFiles(program).filter((file) => !file.isDeclarationFile);
  return toErrors(
    ts,
    program,
    checkCalls(ts, program, { schemas, functions, externalTables, files, isChecked }),
  );
}
