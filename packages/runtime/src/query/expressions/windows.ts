// Functions that look at the rows around their own.
import { invalidArgument } from '../../errors.js';
import { show } from '../../messages.js';
import { checkOptionNames } from '../../option-checks.js';
import {
  Expression,
  NUMBER_TYPE,
  combine,
  nullable,
  operand,
  termOf,
  type Operand,
  type TablesOf,
  type Term,
} from '../expression.js';
import { apply, valueNode, type ExpressionNode } from '../nodes.js';
import type { Operator } from '../operators.js';
import { Ordering, type OrderedTables } from '../ordering.js';
import { wholeNumber } from '../query-results.js';

type OneOrMore<Item> = Item | readonly Item[];
type ItemOf<Items> = Items extends readonly (infer Item)[] ? Item : Items;

/** A term in an object of options. As a `Term`, it would be taken to read any table, and no missing join would show. */
export interface OptionTerm<Value = unknown> {
  readonly $term: { readonly value: Value };
}

/** How far a frame reaches from the current row. Each side is 0 unless given, and may be `Infinity`. */
interface Frame {
  readonly before?: number;
  readonly after?: number;
}

/** The rows that a window function sees, and their order. */
export interface Window {
  /** Each group of rows that agree on these is seen by itself. */
  readonly partitionBy?: OneOrMore<OptionTerm>;
  readonly orderBy?: OneOrMore<Ordering | OptionTerm>;
}

/** With an order and no frame, an aggregate sees the rows up to the current one, and those that tie with it. */
export interface FramedWindow extends Window {
  /** A frame that is counted in rows. */
  readonly rows?: Frame;
  /** A frame that is measured in the one number by which the window is ordered. */
  readonly range?: Frame;
}

export type WindowTables<Over> = Over extends Window
  ? TablesOf<ItemOf<Over['partitionBy']>> | OrderedTables<ItemOf<Over['orderBy']>>
  : never;

type Ranked<Over> = Expression<number, WindowTables<Over>> & { readonly $neverNull: true };

interface Shifted<Fallback> extends Window {
  /** How many rows away. The default is 1. */
  readonly offset?: number;
  /** What it gives where there is no such row. The default is `null`. */
  readonly fallback?: Fallback;
}

type Neighbour<Value, Tables extends string, Over> = Over extends { fallback: infer Fallback }
  ? Expression<
      Value | Extract<Fallback extends Term<infer Other> ? Other : Fallback, null>,
      Tables | WindowTables<Over> | TablesOf<Fallback>
    >
  : Expression<Value | null, Tables | WindowTables<Over>>;

const ORDER_OPTIONS = ['partitionBy', 'orderBy'];

/** `call` as a window function. `more` names the options that the caller takes besides those of every window. */
export function over<Result>(
  call: Expression<unknown>,
  window: FramedWindow,
  method: string,
  more = ['rows', 'range'],
): Result {
  checkOptionNames(window, [...ORDER_OPTIONS, ...more], `the window of ${method}()`);
  const partitions = [window.partitionBy ?? []].flat().map((key) => termOf(key, 'partitionBy'));
  const orders = [window.orderBy ?? []].flat();
  const clauses = [
    partitions.length > 0 && apply('partitionBy', ...partitions.map(({ node }) => node)),
    orders.length > 0 && apply('orderBy', ...orders.map(orderTerm)),
    frameOf(window, orders),
  ].filter((clause) => clause !== false);
  const inner = clauses.length > 0 ? apply('clauses', ...clauses) : apply('nothing');
  const parts = [call, ...partitions, ...orders.map(orderedBy)];
  return new Expression(
    apply('over', call.node, inner),
    call.type,
    parts.flatMap(({ schemas }) => schemas),
  ) as Result;
}

function orderedBy(order: unknown): Expression<unknown> {
  return order instanceof Ordering ? order.by : termOf(order, 'orderBy');
}

function orderTerm(order: unknown): ExpressionNode {
  if (!(order instanceof Ordering)) return orderedBy(order).node;
  const { by, collate, descending, nulls } = order.node;
  return [collate, descending && ('desc' as const), nulls].reduce(
    (term, suffix) => (suffix ? apply(suffix, term) : term),
    by,
  );
}

function frameOf({ rows, range }: FramedWindow, orders: readonly unknown[]): ExpressionNode | false {
  const frame = rows ?? range;
  if (frame === undefined) return false;
  if (rows && range) throw invalidArgument('A window has one frame. Give it rows or range.');
  checkOptionNames(frame, ['before', 'after'], 'A frame');
  if (range) {
    const [type, more] = orders.map((order) => orderedBy(order).type);
    // For a date, the distance would be in the unit of its stored form.
    if (!type || more || type.codec || !/^(int|real|bigint|any)$/.test(type.kind))
      throw invalidArgument('A range needs a window that is ordered by one number. Use rows instead.');
  }
  const bounds = [frame.before ?? 0, frame.after ?? 0].map((distance) => {
    if (distance === Infinity) return apply('unbounded');
    if (rows) return valueNode(wholeNumber(distance, 0, "A frame's number of rows"));
    if (typeof distance === 'number' && distance >= 0) return valueNode(distance);
    throw invalidArgument(`Each side of a range is a number from 0, not ${show(distance)}.`);
  });
  return apply(rows ? 'rows' : 'range', ...bounds);
}

function ranking<Result>(operator: Operator, window: Window, ...operands: Term<unknown>[]): Result {
  return over(combine(operator, NUMBER_TYPE, operands), window, operator, []);
}

/**
 * The row's number in its partition, from 1.
 *
 * @example rowNumber({ partitionBy: L.person, orderBy: L.amount.desc() })
 */
export function rowNumber<Over extends Window>(window: Over): Ranked<Over> {
  return ranking('rowNumber', window);
}

/** Like `rowNumber`, but rows that tie share a number, and the next is skipped: 1, 1, 3. */
export function rank<Over extends Window>(window: Over): Ranked<Over> {
  return ranking('rank', window);
}

/** Like `rank`, with no gaps: 1, 1, 2. */
export function denseRank<Over extends Window>(window: Over): Ranked<Over> {
  return ranking('denseRank', window);
}

/** The row's rank, scaled to lie from 0 to 1. */
export function percentRank<Over extends Window>(window: Over): Ranked<Over> {
  return ranking('percentRank', window);
}

/** The share of its partition's rows that come before this one or tie with it. */
export function cumeDist<Over extends Window>(window: Over): Ranked<Over> {
  return ranking('cumeDist', window);
}

/** Cuts each partition into `groups` runs of about equal length, and gives the row's run, from 1. */
export function ntile<Over extends Window>(groups: number, window: Over): Ranked<Over> {
  return ranking('ntile', window, operand(wholeNumber(groups, 1, 'A number of groups'), NUMBER_TYPE));
}

function neighbour<Result>(operator: Operator, value: unknown, window: Shifted<unknown>): Result {
  const term = termOf(value, operator);
  const type = nullable(term.type);
  const offset = operand(wholeNumber(window?.offset ?? 1, 0, 'An offset'), NUMBER_TYPE);
  const call = combine(operator, type, [term, offset, operand(window?.fallback ?? null, type)]);
  return over(call, window, operator, ['offset', 'fallback']);
}

/**
 * The value of an earlier row.
 *
 * @example L.amount.minus(lag(L.amount, { orderBy: L._id, fallback: 0 }))
 */
export function lag<Value, Tables extends string, Over extends Shifted<Operand<NoInfer<Value> | null>>>(
  value: Term<Value, Tables>,
  window: Over,
): Neighbour<Value, Tables, Over> {
  return neighbour('lag', value, window);
}

/** The value of a later row. */
export function lead<Value, Tables extends string, Over extends Shifted<Operand<NoInfer<Value> | null>>>(
  value: Term<Value, Tables>,
  window: Over,
): Neighbour<Value, Tables, Over> {
  return neighbour('lead', value, window);
}

function edge<Result>(operator: Operator, value: unknown, window: FramedWindow): Result {
  const term = termOf(value, operator);
  // SQL's own default frame ends at the current row, which makes it the last.
  const isFramed = typeof window !== 'object' || !window || window.rows || window.range;
  const whole = isFramed ? window : { ...window, rows: { before: Infinity, after: Infinity } };
  return over(combine(operator, term.type, [term]), whole, operator);
}

/** The value of the partition's first row, or of the frame's if it is given one. */
export function firstValue<Value, Tables extends string, Over extends FramedWindow>(
  value: Term<Value, Tables>,
  window: Over,
): Expression<Value, Tables | WindowTables<Over>> {
  return edge('firstValue', value, window);
}

/** The value of the partition's last row, or of the frame's if it is given one. */
export function lastValue<Value, Tables extends string, Over extends FramedWindow>(
  value: Term<Value, Tables>,
  window: Over,
): Expression<Value, Tables | WindowTables<Over>> {
  return edge('lastValue', value, window);
}
