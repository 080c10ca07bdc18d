// Follows a callback's row through variables, patterns and helper functions. Only the uses listed here are understood.
// Any other lets the value escape, and then anything may be read from it.
import type * as ts from 'typescript';
import type { TypeScript } from '../project/load-typescript.js';
import type { Bindings } from './bindings.js';
import { canWrapReceiver, type EachCall } from './each-calls.js';
import { isAssigned, isCalled, isOnlyTested, isPassedUp, withWrappers } from './syntax.js';

/** The arguments of the runtime's `narrow`: one list for a wrapper, or one for each position of a tuple. */
export type Reads = readonly (readonly string[] | null)[];

// A join has at most this many tables.
const MAX_TUPLE = 64;

/** What is done with one value: the row, or a position of it. */
class Usage {
  escapes = false;
  readonly names = new Set<string>();
  /** Undefined for a position, which is never a tuple itself. */
  readonly positions: Usage[] | undefined;
  /** The variables that were followed already, so that recursion ends. */
  readonly holders = new Set<ts.Node>();

  constructor(isRow: boolean) {
    this.positions = isRow ? [] : undefined;
  }

  /** Notes a read. For a position, it gives the usage to follow further. */
  read(key: string | number | undefined): Usage | undefined {
    if (typeof key === 'string') this.names.add(key);
    else if (this.positions && key !== undefined && Number.isInteger(key) && key < MAX_TUPLE)
      return (this.positions[key] ??= new Usage(false));
    else this.escapes = true;
    return undefined;
  }
}

/** What the callback of `call` reads from its rows, or undefined if that cannot be proved. */
export function findReads(ts: TypeScript, bindings: Bindings, call: EachCall): Reads | undefined {
  const [callback, ...others] = call.arguments;
  if (!callback || others.length > 0 || bindings.hasEval || !canWrapReceiver(ts, call)) return undefined;

  function followParameter(callee: ts.Expression, position: number, usage: Usage): void {
    const known = bindings.functionOf(callee);
    const parameters = known?.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
    const isCollected = parameters?.slice(0, position + 1).some(({ dotDotDotToken }) => dotDotDotToken);
    if (!known || isCollected || bindings.usesArguments(known)) usage.escapes = true;
    else if (parameters?.[position]) followBinding(parameters[position].name, usage);
  }

  function followBinding(name: ts.BindingName, usage: Usage): void {
    if (usage.holders.has(name)) return;
    usage.holders.add(name);
    if (ts.isIdentifier(name)) {
      const references = bindings.referencesTo(name);
      if (!references) usage.escapes = true;
      for (const reference of references ?? []) followValue(reference, usage);
      return;
    }
    name.elements.forEach((element: ts.ArrayBindingElement, position) => {
      if (ts.isOmittedExpression(element)) return;
      const key = ts.isArrayBindingPattern(name)
        ? position
        : propertyKey(element.propertyName ?? element.name);
      const part = usage.read(element.dotDotDotToken ? undefined : key);
      if (part) followBinding(element.name, part);
    });
  }

  function followValue(expression: ts.Node, usage: Usage): void {
    const node = withWrappers(ts, expression);
    const { parent } = node;
    if (isOnlyTested(ts, node)) return;
    if (isPassedUp(ts, node)) return followValue(parent, usage);
    if (ts.isVariableDeclaration(parent) && parent.initializer === node && !isUsing(parent))
      return followBinding(parent.name, usage);

    if (ts.isCallExpression(parent) && parent.expression !== node) {
      const position = parent.arguments.indexOf(node as ts.Expression);
      if (!parent.arguments.slice(0, position).some(ts.isSpreadElement))
        return followParameter(parent.expression, position, usage);
    }
    const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
    if (isAccess && parent.expression === node && !isAssigned(ts, parent) && !isCalled(ts, parent)) {
      const part = usage.read(
        ts.isPropertyAccessExpression(parent)
          ? propertyKey(parent.name)
          : literalKey(parent.argumentExpression),
      );
      if (part) followValue(parent, part);
    } else usage.escapes = true;
  }

  function isUsing({ parent }: ts.VariableDeclaration): boolean {
    return (parent.flags & ts.NodeFlags.Using) !== 0;
  }

  function propertyKey(name: ts.Node): string | number | undefined {
    return ts.isIdentifier(name) ? name.text : literalKey(name);
  }

  function literalKey(key: ts.Node): string | number | undefined {
    if (ts.isNumericLiteral(key)) return Number(key.text);
    return ts.isStringLiteralLike(key) ? key.text : undefined;
  }

  const row = new Usage(true);
  followParameter(callback, 0, row);
  return toReads(row);
}

function toReads({ escapes, names, positions = [] }: Usage): Reads | undefined {
  if (escapes) return undefined;
  if (positions.length === 0) return [[...names]];
  if (names.size > 0) return undefined;
  return Array.from({ length: Math.max(positions.length, 2) }, (_, position) => {
    const part = positions[position];
    return part?.escapes ? null : [...(part?.names ?? [])];
  });
}
