import type * as ts from 'typescript';
import type { TypeScript } from '../project/index.js';

/**
 * Adds `entry` to the `plugins` of a tsconfig's text. It only ever inserts, so comments and layout stay.
 * `inherited` are the plugins of an extended config, which a new list would otherwise hide.
 */
export function addEntry(ts: TypeScript, text: string, entry: object, inherited: readonly object[]): string {
  const file = ts.parseJsonText('tsconfig.json', text);
  const newLine = text.includes('\r\n') ? '\r\n' : '\n';
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const plugins = `"plugins": [${[...inherited, entry].map(onOneLine).join(', ')}]`;
  const options = `"compilerOptions": {${newLine}${step}${step}${plugins}${newLine}${step}}`;

  function valueOf(object: ts.ObjectLiteralExpression, name: string): ts.Expression | undefined {
    return object.properties
      .filter(ts.isPropertyAssignment)
      .findLast((property) => (property.name as ts.StringLiteral).text === name)?.initializer;
  }

  function append(parent: ts.Node, items: ts.NodeArray<ts.Node>, item: string): string {
    const last = items.at(-1);
    const close = parent.end - 1;
    // After any comments, which then stay beside what they describe.
    const at = text.slice(0, close).trimEnd().length;
    const indent = last ? indentAt(last.getStart(file)) : indentAt(close) + step;
    const gap = text.slice(at, close).includes('\n') ? newLine + indent : last ? ' ' : '';
    const added = `${gap}${item}${items.hasTrailingComma ? ',' : ''}${text.slice(at)}`;
    if (!last || items.hasTrailingComma) return text.slice(0, at) + added;
    return `${text.slice(0, last.end)},${text.slice(last.end, at)}${added}`;
  }

  function indentAt(position: number): string {
    return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', position) + 1))![0];
  }

  const replace = (node: ts.Node, value: string): string =>
    text.slice(0, node.getStart(file)) + value + text.slice(node.end);

  const root = file.statements[0]?.expression;
  if (!root || !ts.isObjectLiteralExpression(root))
    return `${text}{${newLine}${step}${options}${newLine}}${newLine}`;
  const compilerOptions = valueOf(root, 'compilerOptions');
  if (!compilerOptions) return append(root, root.properties, options);
  if (!ts.isObjectLiteralExpression(compilerOptions)) return replace(compilerOptions, `{ ${plugins} }`);
  const list = valueOf(compilerOptions, 'plugins');
  if (!list) return append(compilerOptions, compilerOptions.properties, plugins);
  if (!ts.isArrayLiteralExpression(list)) return replace(list, `[${onOneLine(entry)}]`);
  return append(list, list.elements, onOneLine(entry));
}

function onOneLine(value: object): string {
  return JSON.stringify(value, undefined, 1).replace(/\n */g, ' ');
}
