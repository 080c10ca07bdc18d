// How generated code can reach a type or a value of the user's code.
import type TS from 'typescript';
import type { Code, Import } from '../model.js';
import { unwrapped, type Context } from './context.js';
import { constInitializer, localSymbol } from './decorators.js';

const exportNames = new WeakMap<TS.TypeChecker, Map<TS.SourceFile, Map<TS.Symbol, string>>>();

/** The export of a symbol from the source file that declares it. */
export function exportOf(context: Context, symbol: TS.Symbol | undefined): Import | undefined {
  const declaration = symbol?.declarations?.[0];
  const file = declaration?.getSourceFile();
  if (!symbol || !declaration || !file) return undefined;
  // A path into another package would break its `exports`, or the project's rootDir.
  if (context.program.isSourceFileFromExternalLibrary(file) || file.isDeclarationFile) return undefined;
  const exported = exportsOf(context, file).get(context.checker.getExportSymbolOfSymbol(symbol));
  const name = context.ts.getNameOfDeclaration(declaration);
  if (!exported || !name || !context.ts.isIdentifier(name)) return undefined;
  return { from: file.fileName, exported, name: name.text };
}

/** An expression such as `money` or `codecs.money`, if another module can import it. */
export function importableValue(context: Context, expression: TS.Expression): Code | undefined {
  const { ts, checker } = context;
  const node = unwrapped(ts, expression);
  if (ts.isPropertyAccessExpression(node)) {
    const owner = importableValue(context, node.expression);
    const [root] = owner ?? [];
    const name = node.name.text;
    if (owner?.length === 1 && typeof root === 'object' && root.exported === '*' && name !== 'default')
      return [{ ...root, exported: name, name }];
    return owner && [...owner, `.${name}`];
  }
  const symbol = ts.isIdentifier(node) ? localSymbol(ts, checker, node) : undefined;
  if (!symbol) return undefined;
  const found = importOf(context, symbol) ?? exportOf(context, symbol);
  if (found) return [found];
  const initializer = constInitializer(ts, symbol);
  return initializer && initializer.end < node.pos ? importableValue(context, initializer) : undefined;
}

function importOf({ ts, checker }: Context, symbol: TS.Symbol): Import | undefined {
  const declaration = symbol.declarations?.[0];
  const specifier = declaration && ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!declaration || !specifier || !ts.isStringLiteral(specifier)) return undefined;
  const exported = ts.isImportSpecifier(declaration)
    ? (declaration.propertyName ?? declaration.name).text
    : ts.isNamespaceImport(declaration)
      ? '*'
      : 'default';
  const { name } = symbol;
  if (!specifier.text.startsWith('.')) return { from: specifier.text, isPackage: true, exported, name };
  const file = checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
  return file && { from: file.fileName, exported, name };
}

function exportsOf({ ts, checker }: Context, file: TS.SourceFile): Map<TS.Symbol, string> {
  const byFile = exportNames.get(checker) ?? new Map<TS.SourceFile, Map<TS.Symbol, string>>();
  exportNames.set(checker, byFile);
  let names = byFile.get(file);
  if (!names) {
    byFile.set(file, (names = new Map()));
    const module = checker.getSymbolAtLocation(file);
    for (const symbol of module ? checker.getExportsOfModule(module) : [])
      names.set(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol, symbol.name);
  }
  return names;
}
