import type TS from 'typescript';

const NAMES = ['Entity', 'View', 'Query', 'Attribute', 'Relationship', 'Ignore'] as const;
export type DecoratorName = (typeof NAMES)[number];

export interface DecoratorUse {
  /** Absent for one of ours that a function made, which only running it could tell. */
  readonly name: DecoratorName | undefined;
  readonly node: TS.Decorator;
  readonly call?: TS.CallExpression;
}

/** Every Rowlens decorator in a file, under whatever name it was imported. */
export function findDecorators(
  ts: typeof TS,
  checker: TS.TypeChecker,
  sourceFile: TS.SourceFile,
): TS.Decorator[] {
  return allDecorators(ts, sourceFile).filter((node) => recognise(ts, checker, node));
}

export function allDecorators(ts: typeof TS, sourceFile: TS.SourceFile): TS.Decorator[] {
  const found: TS.Decorator[] = [];
  let nextAt = sourceFile.text.indexOf('@');
  // Only nodes that hold an @ are entered, so most application code is never walked.
  const visit = (node: TS.Node): void => {
    if (nextAt >= 0 && nextAt < node.pos) nextAt = sourceFile.text.indexOf('@', node.pos);
    if (nextAt < 0 || nextAt >= node.end) return;
    if (ts.isDecorator(node)) found.push(node);
    else ts.forEachChild(node, visit);
  };
  visit(sourceFile);
  return found;
}

export function recognise(
  ts: typeof TS,
  checker: TS.TypeChecker,
  node: TS.Decorator,
): DecoratorUse | undefined {
  const follow = (expression: TS.Expression, depth: number): DecoratorUse | undefined => {
    while (ts.isParenthesizedExpression(expression)) expression = expression.expression;
    const call = ts.isCallExpression(expression) ? expression : undefined;
    const callee = call?.expression ?? expression;
    const symbol = resolvedSymbol(ts, checker, callee);
    const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(callee);
    const name = NAMES.find((name) => isOurs(type, `${name}Decorator`));
    if (name) return { name, node, ...(call && { call }) };

    const applied = call ? type.getCallSignatures().map((signature) => signature.getReturnType()) : [type];
    if (!applied.some((result) => isOurs(result, 'OnField') || isOurs(result, 'OnClass'))) return undefined;
    // const key = Attribute({ primaryKey: true })
    const initializer = !call && depth < 10 && symbol && constInitializer(ts, symbol);
    return (initializer && follow(initializer, depth + 1)) || { name: undefined, node };
  };
  return follow(node.expression, 0);
}

/** The symbol that an expression names, past imports and re-exports. */
export function resolvedSymbol(ts: typeof TS, checker: TS.TypeChecker, node: TS.Node): TS.Symbol | undefined {
  const symbol = localSymbol(ts, checker, node);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function localSymbol(ts: typeof TS, checker: TS.TypeChecker, node: TS.Node): TS.Symbol | undefined {
  return ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
}

export function constInitializer(ts: typeof TS, symbol: TS.Symbol): TS.Expression | undefined {
  const declaration = symbol.valueDeclaration;
  if (!declaration) return undefined;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  const fixed = ts.ModifierFlags.Static | ts.ModifierFlags.Readonly;
  if (ts.isPropertyDeclaration(declaration) && (ts.getCombinedModifierFlags(declaration) & fixed) === fixed)
    return declaration.initializer;
  const isConst = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  return isConst ? declaration.initializer : undefined;
}

export function isDeclaredByRowlens(symbol: TS.Symbol): boolean {
  const file = symbol.declarations?.[0]?.getSourceFile();
  return (
    !!file &&
    /\/runtime\/src\/model\/decorators\.(d\.)?ts$/.test(file.fileName) &&
    file.text.includes('intBrand')
  );
}

function isOurs({ aliasSymbol }: TS.Type, name: string): boolean {
  return aliasSymbol?.name === name && isDeclaredByRowlens(aliasSymbol);
}
