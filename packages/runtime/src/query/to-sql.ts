import { invalidArgument } from '../errors.js';
import type { SqlValue } from '../model/decorators.js';
import { listSql } from '../model/lists.js';
import { bindParameters, encodeParameter, type BoundSql, type DateEncoder } from '../model/parameters.js';
import { quote } from '../sql/identifiers.js';
import type * as Node from './nodes.js';
import { OPERATORS } from './operators.js';

/** What only the running database knows. */
export interface SqlContext {
  encodeDate?: DateEncoder | undefined;
  resolve?: (result: Node.ResultNode) => SqlValue;
}

type StatementNode = Exclude<Node.Operation, Node.InsertNode | Node.RevisionNode> | Node.RawNode;

export function toSql(node: StatementNode, context: SqlContext = {}): BoundSql {
  const writer = new SqlWriter(context);
  return { sql: writer.statement(node), params: writer.params };
}

/** For a group of rows the SQL has a `?` per column, and `params` is empty. */
export function insertSql(node: Node.InsertNode, group: Node.InsertGroup, context: SqlContext): BoundSql {
  const writer = new SqlWriter(context);
  const { columns, overwrite, select } = group;
  let sql = `INSERT ${node.conflict === 'abort' ? 'OR ABORT ' : ''}INTO ${quote(node.table)} `;
  if (columns.length === 0) return { sql: `${sql}DEFAULT VALUES`, params: [] };
  sql += `(${columns.map(quote).join(', ')}) `;
  // Without a WHERE, SQLite would take ON CONFLICT for the ON of a join.
  sql += select
    ? `SELECT * FROM (${writer.select(select)}) WHERE true`
    : `VALUES (${columns.map(() => '?').join(', ')})`;
  // Not OR IGNORE, which also swallows failed checks, nor OR REPLACE, which deletes the row's children.
  if (node.conflict === 'ignore') sql += ' ON CONFLICT DO NOTHING';
  else if (node.conflict === 'update' || node.conflict === 'replace') {
    const assignments = overwrite.map(quote).map((name) => `${name} = excluded.${name}`);
    const unchanged = quote(columns[0]!);
    sql += ` ON CONFLICT DO UPDATE SET ${assignments.join(', ') || `${unchanged} = ${unchanged}`}`;
  }
  return { sql, params: writer.params };
}

/** Text must be produced from left to right, because it appends to `params` as it goes. */
class SqlWriter {
  readonly params: SqlValue[] = [];
  private readonly context: SqlContext;

  constructor(context: SqlContext) {
    this.context = context;
  }

  statement(node: StatementNode): string {
    switch (node.kind) {
      case 'select':
        return this.select(node);
      case 'count':
        return `SELECT count(*) FROM (${this.select({ ...node.select, orderBy: [] })})`;
      case 'update': {
        const set = node.set.map(({ column, value }) => `${quote(column)} = ${this.bare(value)}`);
        return `UPDATE ${named(node.table, node.alias)} SET ${set.join(', ')}${this.filter('WHERE', node.where)}`;
      }
      case 'delete':
        return `DELETE FROM ${named(node.table, node.alias)}${this.filter('WHERE', node.where)}`;
      case 'raw':
        return this.raw(node);
    }
  }

  select(node: Node.SelectNode): string {
    const columns = node.columns.map(({ value, alias }) => `${this.bare(value)} AS ${quote(alias)}`);
    let sql = `SELECT ${node.distinct ? 'DISTINCT ' : ''}${columns.join(', ')}`;
    if (node.from) sql += ` FROM ${this.source(node.from)}`;
    for (const { left, source, on } of node.joins) {
      sql += ` ${left ? 'LEFT ' : ''}JOIN ${this.source(source)} ON ${this.bare(on)}`;
    }
    sql += this.filter('WHERE', node.where);
    if (node.groupBy.length > 0) sql += ` GROUP BY ${node.groupBy.map((key) => this.bare(key)).join(', ')}`;
    sql += this.filter('HAVING', node.having);
    if (node.orderBy.length > 0)
      sql += ` ORDER BY ${node.orderBy.map((order) => this.order(order)).join(', ')}`;
    if (node.limit !== undefined || node.offset) sql += ` LIMIT ${this.bind(node.limit ?? -1)}`;
    if (node.offset) sql += ` OFFSET ${this.bind(node.offset)}`;
    return sql;
  }

  private source({ name, alias, query, marked }: Node.SourceNode): string {
    if (!query && !marked) return named(name, alias);
    let inner = quote(name);
    if (query) {
      const bound = bindParameters(query.sql, query.params);
      this.params.push(...bound.params);
      inner = `(${endComment(bound.sql)})`;
    }
    return `${marked ? `(SELECT *, 1 AS "$present" FROM ${inner})` : inner} AS ${quote(alias)}`;
  }

  private filter(keyword: string, conditions: readonly Node.ExpressionNode[]): string {
    if (conditions.length === 0) return '';
    const terms =
      conditions.length === 1 ? [this.bare(conditions[0]!)] : conditions.map((node) => this.expression(node));
    return ` ${keyword} ${terms.join(' AND ')}`;
  }

  private order({ by, descending, nulls, collate }: Node.OrderNode): string {
    const term = collate
      ? this.expression({ kind: 'operator', operator: collate, operands: [by] })
      : this.bare(by);
    return (
      term + (descending ? ' DESC' : '') + (nulls ? (nulls === 'first' ? ' NULLS FIRST' : ' NULLS LAST') : '')
    );
  }

  /** For places where nothing binds tighter, so that the SQL reads without needless brackets. */
  private bare(node: Node.ExpressionNode): string {
    const sql = this.expression(node);
    return node.kind === 'operator' && OPERATORS[node.operator][0] === '(' ? sql.slice(1, -1) : sql;
  }

  private expression(node: Node.ExpressionNode): string {
    switch (node.kind) {
      case 'column':
        return `${quote(node.source)}.${quote(node.name)}`;
      case 'value':
        return this.bind(this.encode(node.value));
      case 'result':
        if (!this.context.resolve)
          throw invalidArgument('A back-reference has a value only inside its batch.');
        return this.bind(this.context.resolve(node));
      case 'list':
        return `(${listSql(
          node.values.map((value) => this.encode(value)),
          this.params,
        )})`;
      case 'subquery':
        return `(${this.select(node.select)})`;
      case 'raw':
        return `(${endComment(this.raw(node))})`;
      case 'operator': {
        const operands = node.operands.map((operand) => this.expression(operand));
        const [first] = node.operands;
        // Directly under EXISTS, SQLite drops a DISTINCT before it counts off the offset.
        if (node.operator === 'exists' && first?.kind === 'subquery' && first.select.offset)
          operands[0] = `(SELECT 1 FROM ${operands[0]})`;
        let next = 0;
        return OPERATORS[node.operator].replace(/#…(.*)#|#/g, (_, between?: string) =>
          between === undefined ? operands[next++]! : operands.join(between),
        );
      }
    }
  }

  // Inside a template the author writes the brackets, so that fragments can be whole clauses.
  private raw({ parts, operands }: Node.RawNode): string {
    let sql = parts[0]!;
    operands.forEach((operand, index) => {
      const after = parts[index + 1]!;
      const text = operand.kind === 'raw' ? endComment(this.raw(operand)) : this.expression(operand);
      const bracketed = /\(\s*$/.test(sql.slice(-80)) && /^\s*\)/.test(after);
      sql +=
        (bracketed && (operand.kind === 'list' || operand.kind === 'subquery') ? text.slice(1, -1) : text) +
        after;
    });
    return sql;
  }

  private encode(value: SqlValue | Date): SqlValue {
    return encodeParameter(value, this.params.length + 1, this.context.encodeDate);
  }

  private bind(value: SqlValue): string {
    this.params.push(value);
    return '?';
  }
}

function named(table: string, alias: string): string {
  return alias === table ? quote(table) : `${quote(table)} AS ${quote(alias)}`;
}

// A line comment at the end of a fragment would swallow whatever follows it.
function endComment(sql: string): string {
  return sql.includes('--') ? `${sql}\n` : sql;
}
