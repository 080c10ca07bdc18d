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
import { findReads, type Reads } from './row-reads.js';

/** An emit transformer that narrows the `each` calls of a program. */
export function narrowCalls(ts: TypeScript, program: ts.Program): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const receivers = findReceivers(ts, program, ts.getOriginalNode(file, ts.isSourceFile));
    if (receivers.size === 0) return file;

    const { factory } = context;
    const runtime = factory.createUniqueName('rowlens');
    const toArgument = (names: Reads[number]): ts.Expression =>
      names
        ? factory.createArrayLiteralExpression(names.map((name) => factory.createStringLiteral(name)))
        : factory.createNull();

    function visit(node: ts.Node): ts.Node {
      const visited = ts.visitEachChild(node, visit, context);
      const reads = receivers.get(ts.getOriginalNode(node));
      if (!reads) return visited;
      const narrow = factory.createPropertyAccessExpression(runtime, 'narrow');
      const args = [visited as ts.Expression, ...reads.map(toArgument)];
      return ts.setTextRange(factory.createCallExpression(narrow, undefined, args), node);
    }

    const visited = ts.visitEachChild(file, visit, context);
    const statements = [...visited.statements];
    const clause = factory.createImportClause(undefined, undefined, factory.createNamespaceImport(runtime));
    const added = factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(RUNTIME));
    statements.splice(importPosition(ts, visited), 0, added);
    return factory.updateSourceFile(
      visited,
      ts.setTextRange(factory.createNodeArray(statements), file.statements),
    );
  };
}

function findReceivers(ts: TypeScript, program: ts.Program, file: ts.SourceFile): Map<ts.Node, Reads> {
  const receivers = new Map<ts.Node, Reads>();
  // In a JavaScript file, an import would turn CommonJS into an ES module.
  if (!mentionsEach(file.text) || !/\.[cm]?tsx?$/.test(file.fileName)) return receivers;
  const checker = program.getTypeChecker();
  const calls = findEachCalls(ts, file).filter((call) => isQueryCall(checker, call));
  if (calls.length === 0 || !canImportRuntime(ts, file)) return receivers;

  const bindings = new Bindings(ts, checker, file, !staysEsModule(ts, program.getCompilerOptions(), file));
  for (const call of calls) {
    const reads = findReads(ts, bindings, call);
    if (reads) receivers.set(call.expression.expression, reads);
  }
  return receivers;
}

function staysEsModule(ts: TypeScript, { module }: ts.CompilerOptions, file: ts.SourceFile): boolean {
  if (module === undefined || module < ts.ModuleKind.ES2015 || file.fileName.endsWith('.cts')) return false;
  const followsPackage = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return !followsPackage || file.impliedNodeFormat === ts.ModuleKind.ESNext;
}
