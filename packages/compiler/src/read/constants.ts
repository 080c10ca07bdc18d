// Works out the value of an expression without running it.
import type TS from 'typescript';
import type { Constant, Piece, Text } from '../model.js';
import { unwrapped, rangeOf, type Context } from './context.js';
import { constInitializer, resolvedSymbol } from './decorators.js';

export const NOT_CONSTANT = Symbol('not constant');
type Result = Constant | typeof NOT_CONSTANT;

// Ends constants that are defined by each other.
// Each branch must give up at its first failure, or `a = a + a` would take 2^500 steps.
const MAX_DEPTH = 500;
// Any other form is read in the time zone of the machine that builds.
const ZONED_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/;

/** Follows names of constants, and parts of constant objects and arrays, to the expression behind them. */
export function definitionOf(context: Context, expression: TS.Expression, depth = 0): TS.Expression {
  const { ts, checker } = context;
  const node = unwrapped(ts, expression);
  if (depth > MAX_DEPTH) return node;
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const symbol = isName ? resolvedSymbol(ts, checker, node) : undefined;
  const next = (symbol && constInitializer(ts, symbol)) ?? partOf(context, node, depth + 1);
  return next ? definitionOf(context, next, depth + 1) : node;
}

function partOf(context: Context, node: TS.Expression, depth: number): TS.Expression | undefined {
  const { ts } = context;
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
  const key = 'name' in node ? node.name.text : evaluate(context, node.argumentExpression, depth);
  if (typeof key !== 'string' && typeof key !== 'number') return undefined;
  const owner = definitionOf(context, node.expression, depth);
  if (ts.isArrayLiteralExpression(owner)) return itemsOf(context, owner, depth)?.[Number(key)];
  return ts.isObjectLiteralExpression(owner)
    ? entriesOf(context, owner, depth)?.get(String(key))?.value
    : undefined;
}

export interface Entry {
  readonly name: TS.Node;
  readonly value: TS.Expression;
}

export function entriesOf(
  context: Context,
  expression: TS.Expression,
  depth = 0,
): Map<string, Entry> | undefined {
  const { ts } = context;
  const node = definitionOf(context, expression, depth);
  if (depth > MAX_DEPTH || !ts.isObjectLiteralExpression(node)) return undefined;
  const entries = new Map<string, Entry>();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = entriesOf(context, property.expression, depth + 1);
      if (!spread) return undefined;
      for (const [key, entry] of spread) entries.set(key, entry);
      continue;
    }
    const { name } = property;
    const key = ts.isComputedPropertyName(name) ? evaluate(context, name.expression, depth + 1) : name.text;
    if (typeof key !== 'string' && typeof key !== 'number') return undefined;
    if (ts.isPropertyAssignment(property)) entries.set(String(key), { name, value: property.initializer });
    else if (ts.isShorthandPropertyAssignment(property))
      entries.set(String(key), { name, value: property.name });
    else return undefined;
  }
  return entries;
}

export function itemsOf(context: Context, expression: TS.Expression, depth = 0): TS.Expression[] | undefined {
  const { ts } = context;
  const node = definitionOf(context, expression, depth);
  if (depth > MAX_DEPTH || !ts.isArrayLiteralExpression(node)) return undefined;
  const items: TS.Expression[] = [];
  for (const item of node.elements) {
    const spread = ts.isSpreadElement(item) ? itemsOf(context, item.expression, depth + 1) : [item];
    if (!spread) return undefined;
    items.push(...spread);
  }
  return items;
}

export function evaluate(context: Context, expression: TS.Expression, depth = 0): Result {
  const { ts, checker } = context;
  if (depth > MAX_DEPTH) return NOT_CONSTANT;
  const node = definitionOf(context, expression, depth);
  const inner = (part: TS.Expression): Result => evaluate(context, part, depth + 1);

  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (ts.isIdentifier(node) && node.text === 'undefined') return undefined;
  if (ts.isPrefixUnaryExpression(node)) {
    const value = inner(node.operand);
    if (typeof value !== 'number' && typeof value !== 'bigint') return NOT_CONSTANT;
    if (node.operator === ts.SyntaxKind.PlusToken) return value;
    return node.operator === ts.SyntaxKind.MinusToken ? -value : NOT_CONSTANT;
  }
  if (ts.isBinaryExpression(node)) {
    const sides = allOf([node.left, node.right], inner);
    return sides === NOT_CONSTANT
      ? sides
      : calculate(sides[0], ts.tokenToString(node.operatorToken.kind), sides[1]);
  }
  if (ts.isTemplateExpression(node))
    return node.templateSpans.reduce<Result>(
      (text, span) =>
        text === NOT_CONSTANT
          ? text
          : calculate(calculate(text, '+', inner(span.expression)), '+', span.literal.text),
      node.head.text,
    );
  if (ts.isArrayLiteralExpression(node)) return allOf(itemsOf(context, node, depth), inner);
  if (ts.isObjectLiteralExpression(node)) {
    const entries = entriesOf(context, node, depth);
    const values = allOf(entries && [...entries.values()].map(({ value }) => value), inner);
    if (!entries || values === NOT_CONSTANT) return NOT_CONSTANT;
    return Object.fromEntries([...entries.keys()].map((key, index) => [key, values[index]]));
  }
  if (ts.isNewExpression(node) && ts.isIdentifier(node.expression)) {
    const args = allOf(node.arguments ?? [], inner);
    return args === NOT_CONSTANT ? args : construct(node.expression.text, args);
  }
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    // Enum members, and constants from declaration files, hold their value in their type.
    const symbol = resolvedSymbol(ts, checker, node);
    const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
    if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  }
  return NOT_CONSTANT;
}

/** A constant string, with the places that its parts come from. */
export function constantText(context: Context, expression: TS.Expression, value: string): Text {
  const { ts } = context;
  const pieces: Piece[] = [];
  let offset = 0;
  const addLiteral = (literal: TS.LiteralLikeNode, closer: number): void => {
    const { file, start, length } = rangeOf(literal);
    const raw = literal.getSourceFile().text.slice(start + 1, start + length - closer);
    pieces.push({ offset, raw, at: { file, start: start + 1, length: raw.length } });
    offset += literal.text.length;
  };
  const add = (part: TS.Expression): void => {
    const node = definitionOf(context, part);
    if (ts.isStringLiteralLike(node)) return addLiteral(node, 1);
    if (ts.isTemplateExpression(node)) {
      addLiteral(node.head, 2);
      for (const span of node.templateSpans) {
        add(span.expression);
        addLiteral(span.literal, ts.isTemplateTail(span.literal) ? 1 : 2);
      }
      return;
    }
    const partValue = evaluate(context, node);
    if (ts.isBinaryExpression(node) && typeof partValue === 'string')
      return [node.left, node.right].forEach(add);
    pieces.push({ offset, raw: '', at: rangeOf(part) });
    offset += String(partValue).length;
  };
  add(expression);
  return { value, at: rangeOf(expression), pieces };
}

function allOf(
  nodes: readonly TS.Expression[] | undefined,
  inner: (node: TS.Expression) => Result,
): Constant[] | typeof NOT_CONSTANT {
  if (!nodes) return NOT_CONSTANT;
  const values: Constant[] = [];
  for (const node of nodes) {
    const value = inner(node);
    if (value === NOT_CONSTANT) return value;
    values.push(value);
  }
  return values;
}

function calculate(left: Result, operator: string | undefined, right: Result): Result {
  const isScalar = (value: Result): boolean =>
    ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
  if (!isScalar(left) || !isScalar(right)) return NOT_CONSTANT;
  if (typeof left === 'string' || typeof right === 'string')
    return operator === '+' ? String(left) + String(right) : NOT_CONSTANT;
  if (typeof left !== typeof right || typeof left === 'boolean') return NOT_CONSTANT;
  // Both are numbers or both are bigints, and the operators are the same.
  const [a, b] = [left as number, right as number];
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (operator === '/' && Number(b) !== 0) return a / b;
  if (operator === '|') return a | b;
  if (operator === '<<' && b >= 0 && b <= 1024) return a << b;
  if (operator === '**' && b >= 0 && b <= 1024) return a ** b;
  return NOT_CONSTANT;
}

function construct(name: string, args: readonly Constant[]): Result {
  const [first] = args;
  if (args.length > 1) return NOT_CONSTANT;
  if (name === 'Date' && (typeof first === 'number' || (typeof first === 'string' && ZONED_DATE.test(first))))
    return new Date(first);
  if (name !== 'Uint8Array') return NOT_CONSTANT;
  if (Array.isArray(first) && first.every((byte) => typeof byte === 'number')) return new Uint8Array(first);
  const length = first ?? 0;
  return typeof length === 'number' && length >= 0 && length <= 65_536
    ? new Uint8Array(length)
    : NOT_CONSTANT;
}
