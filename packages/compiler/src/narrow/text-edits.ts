import type * as ts from 'typescript';
import type { TypeScript } from '../project/load-typescript.js';
import { Bindings } from './bindings.js';
import {
  RUNTIME,
  canImportRuntime,
  findEachCalls,
  importPosition,
  isQueryCall,
  mentionsEach,
} from './each-calls.js';
import { findReads } from './row-reads.js';

export interface Insertion {
  readonly position: number;
  readonly text: string;
}

/**
 * What to insert into `code`, in this order, to narrow its `each` calls. The code is a file of `program` as a bundler
 * has it, which another plugin may have changed or compiled. So the proof is made on `code` itself.
 */
export function findEdits(ts: TypeScript, program: ts.Program, fileName: string, code: string): Insertion[] {
  // An import would turn a .cts file into an ES module.
  const source = mentionsEach(code) && !fileName.endsWith('.cts') && program.getSourceFile(fileName);
  if (!source) return [];
  const [file, checker] =
    source.text === code ? [source, program.getTypeChecker()] : bind(ts, fileName, code);
  const [calls, typedCalls] = [findEachCalls(ts, file), findEachCalls(ts, source)];
  if (calls.length !== typedCalls.length) return [];

  let name = 'rowlens$narrow';
  while (code.includes(name)) name += '$';
  const bindings = new Bindings(ts, checker, file, false);
  const edits = calls.flatMap((call, index) => {
    const reads = findReads(ts, bindings, call);
    // Types take the most time, so they are asked last.
    if (!reads || !isQueryCall(program.getTypeChecker(), typedCalls[index]!)) return [];
    const receiver = call.expression.expression;
    return [
      // The space parts it from the keyword in `return(query).each()`.
      { position: receiver.getStart(), text: ` ${name}(` },
      { position: receiver.end, text: `, ${JSON.stringify(reads).slice(1, -1)})` },
    ];
  });
  if (edits.length === 0 || !canImportRuntime(ts, file)) return [];
  const position = file.statements[importPosition(ts, file)]!.getStart();
  return [{ position, text: `import { narrow as ${name} } from '${RUNTIME}';` }, ...edits];
}

/** Parses the code as a program of its own, which is enough to tell its scopes. */
function bind(ts: TypeScript, fileName: string, code: string): [ts.SourceFile, ts.TypeChecker] {
  const file = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true);
  const options = { noLib: true, noResolve: true, types: [], target: ts.ScriptTarget.Latest };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return [file, ts.createProgram([fileName], options, host).getTypeChecker()];
}
