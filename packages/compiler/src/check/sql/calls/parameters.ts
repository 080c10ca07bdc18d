// Compares a statement's parameters with the values of its call, by the rules of the runtime's model/parameters.ts.
import { withNoun, type SqlNode, type Token } from '@rowlens/runtime/shared';
import type TS from 'typescript';
import { rangeOf, unwrapped, type Context } from '../../../read/context.js';
import { rangeIn } from '../../../sql-text.js';
import type { Fault } from '../errors.js';
import { declaredName } from '../syntax.js';
import type { ConstantSql } from './constant-sql.js';
import type { SqlCall } from './find-calls.js';

/** The values of a call, each with the node to blame. */
type Values =
  | { readonly list: readonly TS.Node[]; readonly names?: undefined }
  | { readonly names: ReadonlyMap<string, TS.Node>; readonly list?: undefined };

/** `statement.sql` is one statement, and `tokens` are its own. */
export function findParameterFault(
  context: Context,
  call: SqlCall,
  statement: ConstantSql,
  tokens: readonly SqlNode[],
): Fault | undefined {
  const { sql } = statement;
  const parameters = tokens.filter(({ kind }) => kind === 'parameter');
  const fault = (token: Token, text: string): Fault => {
    // Several calls may share a constant, and only this one is wrong.
    const at = rangeIn(sql, token);
    const isInCall = at.file === sql.at.file && at.start >= call.node.pos && at.start < call.node.end;
    return { at: isInCall ? at : sql.at, text };
  };
  const [first] = parameters;
  if (first && call.method === 'exec')
    return fault(first, 'has a parameter, and a script takes no values. Use run().');
  if (first && tokens[0]!.word === 'PRAGMA')
    return fault(first, 'has a parameter, which SQLite does not allow in a PRAGMA. Write the value.');
  const argument = call.node.arguments[1];
  if (statement.bound) return findTemplateFault(statement, parameters, argument);

  const isNamed = ({ text }: Token): boolean => text[0] !== '?';
  const odd = parameters.find((one) => isNamed(one) !== isNamed(first!));
  if (odd) return fault(odd, `has both ${first!.text} and ${odd.text}. Use one kind of parameter.`);
  const values = argument ? valuesOf(context, argument) : { list: [] };
  if (!values) return undefined;
  if (first && isNamed(first) !== !!values.names)
    return fault(
      first,
      `has the parameter ${first.text}. Pass ${isNamed(first) ? 'an object' : 'an array'} of values.`,
    );

  if (values.names) {
    const keyOf = ({ text }: Token): string => (values.names.has(text) ? text : text.slice(1));
    const missing = parameters.find((one) => !values.names.has(keyOf(one)));
    if (missing) return fault(missing, `has no value for ${missing.text}. Pass one, or correct the name.`);
    const [name, node] = [...values.names].find(([key]) => !parameters.map(keyOf).includes(key)) ?? [];
    return node && { at: rangeOf(node), text: `does not use the value ${name}. Remove it.` };
  }

  let highest = 0;
  const numbers = parameters.map(
    ({ text }) => (highest = Math.max(highest, Number(text.slice(1)) || highest + 1)),
  );
  const { length } = values.list;
  const text = `takes ${withNoun(highest, 'value')} but is given ${length}. Give one for each parameter.`;
  if (length < highest) return fault(parameters[numbers.findIndex((number) => number > length)]!, text);
  return length > highest ? { at: rangeOf(values.list[highest]!), text } : undefined;
}

function findTemplateFault(
  { sql, bound = [] }: ConstantSql,
  parameters: readonly Token[],
  argument: TS.Expression | undefined,
): Fault | undefined {
  if (argument && argument.getText() !== 'undefined')
    return { at: rangeOf(argument), text: 'is a template, which carries its own values. Leave these out.' };
  const startOf = (token: Token): number => rangeIn(sql, token).start;
  const written = parameters.find((token) => !bound.some(({ at }) => at.start === startOf(token)));
  if (written)
    return { at: rangeIn(sql, written), text: `is a template with ${written.text}. Write \${value} there.` };
  const hidden = bound.find(({ at }) => !parameters.some((token) => at.start === startOf(token)));
  const text = 'has this value inside quotes or a comment, where it cannot be bound. Join text with ||.';
  return hidden && { at: hidden.at, text };
}

/** Undefined when only the running program knows how many there are. */
function valuesOf({ ts, checker }: Context, argument: TS.Expression): Values | undefined {
  const node = unwrapped(ts, argument);
  if (ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement))
    return { list: node.elements };
  if (ts.isObjectLiteralExpression(node)) {
    const names = node.properties.map((property) => [declaredName(ts, property), property.name] as const);
    if (names.some(([name]) => name === undefined)) return undefined;
    return { names: new Map(names as (readonly [string, TS.Node])[]) };
  }
  // An object may have more properties than its type lists, but a tuple has no more items.
  const type = checker.getTypeAtLocation(node);
  const length = checker.isTupleType(type) && checker.getTypeOfSymbol(type.getProperty('length')!);
  return length && length.isNumberLiteral() ? { list: new Array(length.value).fill(argument) } : undefined;
}

/** Whether an array may be among the values of a call. */
export function mayBindList(context: Context, { node }: SqlCall, { bound }: ConstantSql): boolean {
  if (bound) return bound.some(({ isList }) => isList);
  const { ts } = context;
  const values = node.arguments[1] && unwrapped(ts, node.arguments[1]);
  if (!values) return false;
  return (
    !ts.isArrayLiteralExpression(values) || values.elements.some((one) => bindingOf(context, one) !== 'value')
  );
}

/** How a value of this expression's type is bound. Undefined if it may be something else, such as a fragment. */
export function bindingOf({ ts, checker }: Context, expression: TS.Expression): 'value' | 'list' | undefined {
  const { StringLike, NumberLike, BigIntLike, BooleanLike, Null, Undefined } = ts.TypeFlags;
  const isValue = (type: TS.Type): boolean =>
    type.isIntersection()
      ? type.types.some(isValue)
      : (type.flags & (StringLike | NumberLike | BigIntLike | BooleanLike | Null | Undefined)) !== 0 ||
        /^(Date|Uint8Array|Buffer)$/.test(type.getSymbol()?.name ?? '');
  const declared = checker.getTypeAtLocation(expression);
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  const members = type.isUnion() ? type.types : [type];
  if (members.every(isValue)) return 'value';
  return members.every((one) => checker.isArrayType(one) || checker.isTupleType(one)) ? 'list' : undefined;
}
