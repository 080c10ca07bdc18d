import type * as ts from 'typescript';
import type { TypeScript } from '../project/load-typescript.js';

export const RUNTIME = 'rowlens/internal';
const MENTIONS_EACH = /\.\s*each\s*\(/;
const DECLARING_FILE = /\/runtime\/src\/query\/query-results\.d\.ts$/;

export type EachCall = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

/** Most files fail this test, and cost nothing more. */
export function mentionsEach(text: string): boolean {
  return MENTIONS_EACH.test(text);
}

/** Every call of a method named `each`, in the order of the text. */
export function findEachCalls(ts: TypeScript, file: ts.SourceFile): EachCall[] {
  const calls: EachCall[] = [];
  (function visit(node: ts.Node): void {
    ts.forEachChild(node, visit);
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
    if (node.expression.name.text === 'each') calls.push(node as EachCall);
  })(file);
  return calls;
}

/** Whether the receiver can become the argument of a call. */
export function canWrapReceiver(ts: TypeScript, { expression: method }: EachCall): boolean {
  // In `a?.b.each()`, the brackets would end the chain before `each`.
  if (ts.isOptionalChain(method) && !method.questionDotToken) return false;
  return method.expression.kind !== ts.SyntaxKind.SuperKeyword;
}

/** Whether the types say that this is Rowlens's `each`. The calls of other libraries stay as they are written. */
export function isQueryCall(checker: ts.TypeChecker, { expression: method }: EachCall): boolean {
  const receiver = checker.getNonNullableType(checker.getTypeAtLocation(method.expression));
  const declarations = checker.getApparentType(receiver).getProperty('each')?.declarations ?? [];
  return (
    declarations.length > 0 &&
    declarations.every((node) => DECLARING_FILE.test(node.getSourceFile().fileName))
  );
}

/** A script has no imports, and a package of a workspace may use queries without depending on Rowlens. */
export function canImportRuntime(ts: TypeScript, file: ts.SourceFile): boolean {
  const options = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
  return (
    ts.isExternalModule(file) &&
    ts.resolveModuleName(RUNTIME, file.fileName, options, ts.sys).resolvedModule !== undefined
  );
}

/** The import goes before this statement: as early as it can, but after directives and polyfills. */
export function importPosition(ts: TypeScript, file: ts.SourceFile): number {
  return file.statements.findIndex((node) =>
    ts.isImportDeclaration(node)
      ? node.importClause !== undefined
      : !(ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)),
  );
}
