import { invalidArgument } from '../errors.js';
import type { SqlValue } from '../model/decorators.js';
import { listSql, rowsSql } from '../model/lists.js';
import {
  bindParameters,
  checkListPlace,
  encodeParameter,
  withinValueLimit,
  type BoundSql,
  type DateEncoder,
} from '../model/parameters.js';
import type * as Node from './nodes.js';
import { sameData } from './nodes.js';
import { OPERATORS, type Operator } from './operators.js';
import { emptyText } from './sql-text.js';

/** What only the running database knows. */
export interface SqlContext {
  encodeDate?: DateEncoder | undefined;
  /** The holes of a prepared query are put among the values as they are. */
  keepsParams?: boolean;
  resolve?: (node: Node.ResultNode) => SqlValue;
}

type StatementNode =
  Exclude<Node.Operation, Node.InsertNode | Node.RevisionNode | Node.ExplainNode> | Node.RawNode;

// SQLite's own limit, which the call stack could reach first.
const MAX_DEPTH = 1000;
// SQLite counts each AND or OR of a chain as a level, so a longer chain is written as brackets of brackets.
const MAX_CHAIN = 32;
const CHAINS = /^(and|or|concat|coalesce)$/;

/** An operator's text before, between and after its operands, with and without its outer brackets. */
const spellings = /* @__PURE__ */ new Map<Operator, readonly [string[], string[]]>();
const columnLists = /* @__PURE__ */ new WeakMap<readonly Node.ResultColumn[], string>();

/** The context of SQL that is only looked at. */
const SHOWN: SqlContext = {};

export function toSql(node: StatementNode, context = SHOWN): BoundSql {
  return withinValueLimit(write, node, context);
}

function write(node: StatementNode, context: SqlContext, compact: boolean): BoundSql {
  const writer = new SqlWriter(context, compact);
  writer.statement(node);
  return { sql: writer.text.sql, params: writer.params };
}

/** Writes from left to right, so that `params` is in the order of the text. */
export class SqlWriter {
  text = emptyText();
  readonly params: SqlValue[] = [];
  private depth = 0;
  /** Whether a table that is made of selects has been written. */
  private readsSelects = false;
  /** The common table expressions of the outermost select, while it is being written. */
  private ctes: Node.SourceNode[] | undefined = undefined;
  /** The one whose arms are being written. */
  private defining: Node.SourceNode | undefined = undefined;
  private readonly context: SqlContext;
  private readonly compact: boolean;

  constructor(context: SqlContext, compact: boolean) {
    this.context = context;
    this.compact = compact;
  }

  statement(node: StatementNode): void {
    if (node.kind === 'select') return this.select(node);
    if (node.kind === 'raw') return this.raw(node);
    if (node.kind === 'count') {
      this.add('SELECT count(*) FROM (').select({ ...node.select, orderBy: [] });
      return void this.add(')');
    }
    this.add(node.kind === 'update' ? 'UPDATE ' : 'DELETE FROM ').table(node.table, node.alias);
    if (node.kind === 'update') {
      let before = ' SET ';
      for (const { column, value } of node.set) {
        this.add(before).name(column).add(' = ').expression(value, true);
        before = ', ';
      }
      // With a FROM, SQLite works out every new value before it stores one. A window would otherwise see half of them.
      if (this.readsSelects) this.add(' FROM (SELECT 1)');
    }
    this.filter(' WHERE ', node.where);
  }

  // Only writing a select finds its common table expressions. If it has any, it is written again after them.
  private select(node: Node.SelectNode): void {
    if (this.ctes) return this.clauses(node);
    const { text } = this;
    const bound = this.params.length;
    const ctes: Node.SourceNode[] = (this.ctes = []);
    this.clauses(node);
    if (ctes.length > 0) {
      this.text = text;
      this.params.length = bound;
      for (const cte of ctes) {
        this.add(cte === ctes[0] ? 'WITH RECURSIVE ' : ', ').cteName((this.defining = cte));
        this.add(' AS ').arms(cte.arms!);
      }
      this.defining = undefined;
      this.add(' ').clauses(node);
    }
    this.ctes = undefined;
  }

  // Its number keeps it from taking the place of a table of that name, in a named query's SQL for one.
  private cteName(source: Node.SourceNode): void {
    const { cte: name, arms } = source;
    const { ctes, defining } = this;
    if (!arms && defining?.cte !== name)
      throw invalidArgument(
        `The rows so far of ${name} can be read only by its own step, in from() or join().`,
      );
    let at = ctes!.findIndex((cte) => (arms ? sameData(cte.arms, arms) : cte === defining));
    if (at < 0) at = ctes!.push(source) - 1;
    this.name(`${ctes![at]!.cte}$${at + 1}`);
  }

  private arms(arms: readonly Node.ArmNode[]): void {
    this.readsSelects = true;
    this.deepen(1);
    arms.forEach(({ operator, select }, at) => {
      // An order or a limit after an arm would apply to them all.
      const nested =
        arms.length > 1 && (select.orderBy.length || select.limit !== undefined || select.offset);
      this.add(at ? ` ${operator} ` : '(').add(nested ? 'SELECT * FROM (' : '');
      this.clauses(select);
      if (nested) this.add(')');
    });
    this.add(')').deepen(-1);
  }

  private clauses(node: Node.SelectNode): void {
    this.add(node.distinct ? 'SELECT DISTINCT ' : 'SELECT ').columns(node.columns);
    if (node.from) this.add(' FROM ').source(node.from, node);
    for (const { left, ordered, source, on } of node.joins) {
      this.add(left ? ' LEFT JOIN ' : ordered ? ' CROSS JOIN ' : ' JOIN ').source(source, node);
      this.add(' ON ').expression(on, true);
    }
    this.filter(' WHERE ', node.where);
    const { groupBy, orderBy, limit, offset } = node;
    for (let at = 0; at < groupBy.length; at++)
      this.add(at ? ', ' : ' GROUP BY ').expression(groupBy[at]!, true);
    this.filter(' HAVING ', node.having);
    for (let at = 0; at < orderBy.length; at++) this.add(at ? ', ' : ' ORDER BY ').order(orderBy[at]!);
    if (limit !== undefined || offset) this.limit(limit ?? -1);
    if (offset) this.add(' OFFSET ').bind(offset);
  }

  private limit(rows: number): void {
    if (this.context === SHOWN) this.add(' LIMIT ').bind(rows);
    else if (rows === 1) this.add(' LIMIT 1');
    // Without the plus, native SQLite compiles the statement again each time that its limit is bound.
    else this.add(' LIMIT +').bind(rows);
  }

  // An entity's columns are most of a statement, and the same array each time, so they become one piece.
  private columns(columns: readonly Node.ResultColumn[]): void {
    const known = columnLists.get(columns);
    if (known) return void this.add(known);
    const start = this.text.sql.length;
    columns.forEach(({ value, alias }, at) => {
      this.add(at ? ', ' : '').expression(value, true);
      this.add(' AS ').name(alias);
    });
    if (columns.every(({ implied }) => implied)) columnLists.set(columns, this.text.sql.slice(start));
  }

  private source(source: Node.SourceNode, { groupBy }: Node.SelectNode): void {
    const { name, alias, query, marked, search, arms, cte } = source;
    if (!query && !marked && !arms && !cte) return this.table(name, alias);
    if (marked) this.add('(SELECT *, 1 AS "$present" FROM ');
    if (query) {
      const { sql, params } = bindParameters(query.sql, query.params);
      for (const value of params) this.params.push(value);
      // FTS5 cannot mark the matches of a row once it is in a group. A limit has SQLite do that first.
      const end = search?.excerpts.length && groupBy.length > 0 ? ' LIMIT -1)' : ')';
      this.add('(').add(sql).endComment([sql]).add(end);
    } else if (cte) this.cteName(source);
    else if (arms) this.arms(arms);
    else this.name(name);
    this.add(marked ? ') AS ' : ' AS ').name(alias);
  }

  private table(name: string, alias: string): void {
    this.name(name);
    if (alias !== name) this.add(' AS ').name(alias);
  }

  private filter(keyword: string, conditions: readonly Node.ExpressionNode[]): void {
    if (conditions.length === 1) this.add(keyword).expression(conditions[0]!, true);
    else if (conditions.length > 1) this.add(keyword).operator('and', conditions, true);
  }

  private order({ by, descending, nulls, collate }: Node.OrderNode): void {
    if (collate) this.operator(collate, [by], true);
    else this.expression(by, true);
    if (descending) this.add(' DESC');
    if (nulls) this.add(nulls === 'first' ? ' NULLS FIRST' : ' NULLS LAST');
  }

  /** `bare` leaves out the brackets of an operator, for places where nothing binds tighter. */
  private expression(node: Node.ExpressionNode, bare: boolean): void {
    switch (node.kind) {
      case 'column':
        return void this.name(node.source).add('.').name(node.name);
      case 'value':
        return this.bind(this.encode(node.value));
      case 'operator':
        return this.operator(node.operator, node.operands, bare);
      case 'param':
        return this.bind(node);
      case 'result':
        if (this.context.resolve) return this.bind(this.context.resolve(node));
        throw invalidArgument('A back-reference has a value only inside its batch.');
      default:
        this.add('(').contents(node, false);
        this.add(')');
    }
  }

  /** What goes between the brackets of a list, a subquery or a fragment. */
  private contents(node: Node.ExpressionNode, inFragment: boolean): void {
    this.deepen(1);
    if (node.kind === 'subquery') this.select(node.select);
    else if (node.kind === 'raw') {
      this.raw(node);
      this.endComment(node.parts);
    } else if (node.kind === 'list') {
      if (inFragment) checkListPlace(this.text.sql, node.values.length);
      const values = node.values.map((value) => this.encode(value));
      if (node.width) this.add(tuplesSql(rowsSql(values, this.params), node.width));
      else this.add((this.compact ? rowsSql : listSql)(values, this.params));
    }
    this.deepen(-1);
  }

  private operator(operator: Operator, given: readonly Node.ExpressionNode[], bare: boolean): void {
    const pieces = (spellings.get(operator) ?? spell(operator))[+bare]!;
    const repeats = pieces.length !== given.length + 1;
    const operands = given.length > MAX_CHAIN && CHAINS.test(operator) ? inGroups(operator, given) : given;
    this.deepen(1);
    for (let at = 0; at < operands.length; at++) {
      const operand = operands[at]!;
      // Directly under EXISTS, SQLite drops a DISTINCT before it counts off the offset.
      const nested = operator === 'exists' && operand.kind === 'subquery' && operand.select.offset;
      this.add(pieces[repeats && at > 1 ? 1 : at]!);
      if (nested) this.add('(SELECT 1 FROM ');
      this.expression(operand, false);
      if (nested) this.add(')');
    }
    this.add(pieces[pieces.length - 1]!).deepen(-1);
  }

  // Inside a template the author writes the brackets, so that fragments can be whole clauses.
  private raw({ parts, operands }: Node.RawNode): void {
    this.add(parts[0]!);
    operands.forEach((operand, index) => {
      const after = parts[index + 1]!;
      if (operand.kind === 'list' || operand.kind === 'subquery') {
        const bracketed = /^\s*\)/.test(after) && /\(\s*$/.test(this.text.sql.slice(-80));
        this.add(bracketed ? '' : '(').contents(operand, true);
        this.add(bracketed ? '' : ')');
      } else if (operand.kind === 'raw') this.contents(operand, true);
      else this.expression(operand, false);
      this.add(after);
    });
  }

  // A line comment at the end of a fragment would swallow whatever follows it.
  private endComment(parts: readonly string[]): this {
    return parts.some((part) => part.includes('--')) ? this.add('\n') : this;
  }

  private deepen(levels: number): void {
    if ((this.depth += levels) <= MAX_DEPTH) return;
    throw invalidArgument(
      `The query nests expressions more than ${MAX_DEPTH} deep, which is SQLite's limit. Give one and() or or() all its conditions.`,
    );
  }

  private encode(value: SqlValue | Date): SqlValue {
    return encodeParameter(value, this.params.length + 1, this.context.encodeDate);
  }

  private bind(value: SqlValue | Node.ParamNode): void {
    if (
      typeof value === 'object' &&
      (value as Node.ParamNode | null)?.kind === 'param' &&
      !this.context.keepsParams
    )
      throw invalidArgument(
        'A parameter has no value inside prepare(). Return the query, and run the one that you get.',
      );
    this.params.push(value as SqlValue);
    this.add('?');
  }

  private add(text: string): this {
    this.text = this.text.plus(text, false);
    return this;
  }

  private name(name: string): this {
    this.text = this.text.plus(name, true);
    return this;
  }
}

/** Folds the one column of `values` into rows of `width`, by each value's position in its JSON array. */
function tuplesSql(values: string, width: number): string {
  const columns = Array.from({ length: width }, (_, at) => `max(iif(key % ${width} = ${at}, value, NULL))`);
  return `SELECT ${columns} FROM (${values.replace(' ', ' key, ')}) GROUP BY key / ${width}`;
}

function spell(operator: Operator): readonly [string[], string[]] {
  const template = OPERATORS[operator].replace('…', '');
  const both = [
    template.split('#'),
    (template[0] === '(' ? template.slice(1, -1) : template).split('#'),
  ] as const;
  spellings.set(operator, both);
  return both;
}

function inGroups(operator: Operator, operands: readonly Node.ExpressionNode[]): Node.ExpressionNode[] {
  const size = Math.ceil(operands.length / MAX_CHAIN);
  const groups: Node.ExpressionNode[] = [];
  for (let start = 0; start < operands.length; start += size) {
    const group = operands.slice(start, start + size);
    groups.push(group.length > 1 ? { kind: 'operator', operator, operands: group } : group[0]!);
  }
  return groups;
}
