import type * as ts from 'typescript';
import { findDecorators } from '../index.js';
import type { TypeScript } from './load-typescript.js';

type Binding = ts.ImportSpecifier | ts.NamespaceImport;

/** An emit transformer that removes Rowlens's decorators and their imports, and leaves any others. */
export function stripDecorators(ts: TypeScript, program: ts.Program): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const checker = program.getTypeChecker();
    const original = ts.getOriginalNode(file, ts.isSourceFile);
    const decorators = new Set<ts.Node>(findDecorators(ts, checker, original));
    if (decorators.size === 0) return file;

    const decoratorNames = new Set([...decorators].map((node) => /[^@.(<\s]+/.exec(node.getText())?.[0]));
    const used = namesUsedAsValues(ts, original, decorators);
    const isDropped = ({ name }: Binding): boolean => decoratorNames.has(name.text) && !used.has(name.text);

    // TypeScript stops eliding the types of an import that was edited, so that falls to us.
    function isNeeded(name: ts.Identifier): boolean {
      if (program.getCompilerOptions().verbatimModuleSyntax) return true;
      const symbol = checker.getSymbolAtLocation(name);
      const flags = symbol ? checker.getAliasedSymbol(symbol).flags : ts.SymbolFlags.Value;
      const inlined = flags & ts.SymbolFlags.ConstEnum && !program.getCompilerOptions().isolatedModules;
      return used.has(name.text) && (flags & ts.SymbolFlags.Value) !== 0 && !inlined;
    }

    function trimImport(node: ts.ImportDeclaration): ts.ImportDeclaration | undefined {
      const clause = node.importClause;
      const named = clause?.namedBindings;
      if (!clause || !named) return node;
      if (!(ts.isNamedImports(named) ? named.elements.some(isDropped) : isDropped(named))) return node;

      const { factory } = context;
      const kept = ts.isNamedImports(named)
        ? named.elements.filter((one) => !one.isTypeOnly && !isDropped(one) && isNeeded(one.name))
        : [];
      const name = clause.name && isNeeded(clause.name) ? clause.name : undefined;
      const bindings = kept.length > 0 ? factory.createNamedImports(kept) : undefined;
      // A module of the user's that passes the decorators on may have side effects.
      if (!name && !bindings && (node.moduleSpecifier as ts.StringLiteral).text === 'rowlens')
        return undefined;
      const trimmed = (name ?? bindings) && factory.updateImportClause(clause, undefined, name, bindings);
      return factory.updateImportDeclaration(
        node,
        node.modifiers,
        trimmed,
        node.moduleSpecifier,
        node.attributes,
      );
    }

    function visit(node: ts.Node): ts.Node | undefined {
      if (ts.isDecorator(node) && decorators.has(ts.getOriginalNode(node))) return undefined;
      return ts.isImportDeclaration(node) ? trimImport(node) : ts.visitEachChild(node, visit, context);
    }
    return ts.visitEachChild(file, visit, context);
  };
}

// Errs towards too many: a name kept by mistake is only an unused import.
function namesUsedAsValues(ts: TypeScript, file: ts.SourceFile, skipped: ReadonlySet<ts.Node>): Set<string> {
  const names = new Set<string>();
  // `emitDecoratorMetadata` turns the types of other libraries' decorated members into values.
  const typesCount = (node: ts.Node): boolean =>
    ts.canHaveDecorators(node) && (ts.getDecorators(node) ?? []).some((other) => !skipped.has(other));
  (function visit(node: ts.Node, inDecorated: boolean): void {
    if (skipped.has(node) || ts.isImportDeclaration(node)) return;
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node) && !inDecorated) return;
    if (ts.isIdentifier(node)) names.add(node.text);
    else if (ts.isPropertyAccessExpression(node)) visit(node.expression, inDecorated);
    else ts.forEachChild(node, (child) => visit(child, inDecorated || typesCount(node)));
  })(file, false);
  return names;
}
