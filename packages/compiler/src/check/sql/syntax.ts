// What the searches of a program for its SQL and its SQL functions share.
import type TS from 'typescript';

/** Visits the nodes whose text holds a match of the global `pattern`, outer ones first. Most code is never walked. */
export function visitMentions(
  ts: typeof TS,
  file: TS.SourceFile,
  pattern: RegExp,
  visit: (node: TS.Node) => void,
): void {
  const places = Array.from(file.text.matchAll(pattern), ({ index }) => index);
  let next = 0;
  // A stack of our own, because a long concatenation is a tree too deep for calls.
  for (const pending: TS.Node[] = [file]; pending.length > 0;) {
    const node = pending.pop()!;
    while (next < places.length && places[next]! < node.pos) next++;
    if (next === places.length) return;
    if (places[next]! >= node.end) continue;
    visit(node);
    const children: TS.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

/** Whether all the declarations of a symbol are in files whose names match. */
export function isDeclaredIn(symbol: TS.Symbol | undefined, files: RegExp): boolean {
  const declarations = symbol?.declarations ?? [];
  return declarations.length > 0 && declarations.every((node) => files.test(node.getSourceFile().fileName));
}

/** The name of a property, a method, a function or a variable, unless it is computed. */
export function declaredName(ts: typeof TS, node: TS.Node): string | undefined {
  const { name } = node as TS.NamedDeclaration;
  if (!name || ts.isPropertyAccessExpression(node)) return undefined;
  return ts.isIdentifier(name) || ts.isStringLiteral(name) ? name.text : undefined;
}
