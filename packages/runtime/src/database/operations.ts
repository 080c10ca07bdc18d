import { Source, type LoadedLink, type Snapshot } from '../cursor/source.js';
import { ValueRows } from '../cursor/value-rows.js';
import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import { mapKeyOf } from '../model/lists.js';
import type { BoundSql, DateEncoder } from '../model/parameters.js';
import { ValueType } from '../model/value-type.js';
import type { Outcome } from '../query/executor.js';
import { linkSelect } from '../query/link-select.js';
import {
  isResultNode,
  type InsertGroup,
  type InsertNode,
  type LinkNode,
  type Operation,
  type ResultNode,
  type SelectNode,
} from '../query/nodes.js';
import { insertSql, toSql, type SqlContext } from '../query/to-sql.js';
import { quote } from '../sql/identifiers.js';
import type { Engine } from './engine.js';
import { transact } from './transactions.js';

type Write = Exclude<Operation, { kind: 'select' | 'count' | 'revision' }>;

const REVISION =
  'SELECT total_changes() + data_version + schema_version FROM pragma_data_version, pragma_schema_version';

/** Runs the operations of one plan or batch, in order, and keeps their outcomes for back-references. */
export class OperationRunner implements SqlContext {
  readonly outcomes: Outcome[] = [];
  readonly encodeDate: DateEncoder | undefined;
  private readonly engine: Engine;

  constructor(engine: Engine, encodeDate?: DateEncoder) {
    this.engine = engine;
    this.encodeDate = encodeDate;
  }

  runAll(operations: readonly Operation[]): readonly Outcome[] {
    const work = (): void => operations.forEach((operation) => this.run(operation));
    if (operations.length === 1 && isOneStatement(operations[0]!)) work();
    else if (operations.some(isWrite)) transact(this.engine, work);
    else this.engine.inReadTransaction(work);
    return this.outcomes;
  }

  /** Runs one operation and adds its outcome to `outcomes`. The caller provides the transaction. */
  run(operation: Operation): Outcome {
    const outcome = this.outcomeOf(operation);
    if (isWrite(operation) && operation.expect !== undefined && outcome.count !== operation.expect) {
      throw new RowlensError(
        'NOT_FOUND',
        `The ${operation.kind} of ${operation.table} matched ${outcome.count} rows instead of ${operation.expect}, and was undone. ${operation.kind === 'insert' ? 'A conflict rule or a trigger skipped a row' : 'Read the rows again: they may have been deleted, or skipped by a conflict rule'}.`,
      );
    }
    this.outcomes.push(outcome);
    return outcome;
  }

  readonly resolve = ({ operation, index }: ResultNode): SqlValue => {
    const { keys, source } = this.outcomes[operation] ?? {};
    const value =
      source?.rows.count && index < source.shape.names.length ? source.value(0, index) : keys?.[index];
    if (value !== undefined) return value;
    throw invalidArgument(
      `Operation ${operation} has no result to refer to. Refer to an earlier insert that added a row.`,
    );
  };

  private outcomeOf(operation: Operation): Outcome {
    switch (operation.kind) {
      case 'select': {
        const source = this.select(operation);
        return { count: source.rows.count, source };
      }
      case 'count': {
        const { sql, params } = toSql(operation, this);
        return { count: this.engine.readFirst(sql, params).value(0, 0) as number };
      }
      case 'revision':
        return {
          count: this.engine.inTransaction ? -1 : (this.engine.readFirst(REVISION).value(0, 0) as number),
        };
      case 'insert': {
        const keys: (SqlValue | undefined)[] = [];
        return {
          count: operation.groups.reduce((count, group) => count + this.insert(operation, group, keys), 0),
          keys,
        };
      }
      default:
        return { count: this.write(operation, toSql(operation, this)) };
    }
  }

  private select(node: SelectNode): Snapshot {
    const { sql, params } = toSql(node, this);
    const source = node.limit === 1 ? this.engine.readFirst(sql, params) : this.engine.read(sql, params);
    if (node.links.length > 0) source.links = node.links.map((link) => this.load(link, source));
    return source;
  }

  private load(link: LinkNode, parents: Snapshot): LoadedLink {
    const keys = new Map<unknown, SqlValue>();
    for (let row = 0; row < parents.rows.count; row++) {
      const key = parents.value(row, link.index);
      if (key !== null) keys.set(mapKeyOf(key), key);
    }
    const { owner, field, select } = link;
    const source =
      keys.size > 0
        ? this.select(linkSelect(link, [...keys.values()]))
        : new Source(new ValueRows([]), parents.shape);
    return { owner, field, source, offset: select.offset, limit: select.limit };
  }

  /**
   * Runs a write and returns the number of changed rows. It throws if SQL computed a value that its column could not
   * read back.
   */
  private write({ table, computed }: Write, { sql, params }: BoundSql): number {
    if (!computed?.length) return this.engine.run(sql, params);
    const names = computed.map(({ name }) => quote(name));
    const written = this.engine.read(`${sql} RETURNING ${names.join(', ')}`, params);
    computed.forEach(({ name, kind, date, values }, column) => {
      const type = new ValueType(`${table}.${name}`, { kind, date, values, nullable: true });
      for (let row = 0; row < written.rows.count; row++) {
        const value = written.value(row, column);
        try {
          type.decode(value);
        } catch {
          const message = `The write would store ${show(value)} in ${type.label}, which takes ${type.expected()}. Convert or round the expression.`;
          throw new RowlensError('INVALID_VALUE', message);
        }
      }
    });
    return written.rows.count;
  }

  /** Inserts a group of rows, appends their keys to `keys`, and returns how many were added. */
  private insert(node: InsertNode, group: InsertGroup, keys: (SqlValue | undefined)[]): number {
    const { engine } = this;
    const bound = insertSql(node, group, this);
    if (group.select) return this.write(node, bound);
    const given = node.key.map((name) => group.columns.indexOf(name));
    // RETURNING is slow, so it is kept for keys that can be learnt no other way.
    const asks =
      given.length > 0 &&
      (node.conflict === 'update' || node.conflict === 'replace' || (!node.rowid && given.includes(-1)));
    const sql = asks ? `${bound.sql} RETURNING ${node.key.map(quote).join(', ')}` : bound.sql;
    let count = 0;
    for (const row of group.rows) {
      // Only a later operation can hold back-references, so a plain insert does not search for them.
      const values = (
        this.outcomes.length > 0
          ? row.map((value) => (isResultNode(value) ? this.resolve(value) : value))
          : row
      ) as SqlValue[];
      const returned = asks ? engine.read(sql, values) : undefined;
      const added = returned ? returned.rows.count : engine.run(sql, values);
      count += added;
      for (let part = 0; part < given.length; part++) {
        if (added === 0) keys.push(undefined);
        else if (returned) keys.push(returned.value(0, part));
        else keys.push(values[given[part]!] ?? (node.rowid ? engine.connection.lastInsertRowid() : null));
      }
    }
    return count;
  }
}

function isWrite(operation: Operation): operation is Write {
  return operation.kind !== 'select' && operation.kind !== 'count' && operation.kind !== 'revision';
}

// Such an operation is atomic with no transaction around it.
function isOneStatement(operation: Operation): boolean {
  if (!isWrite(operation)) return operation.kind !== 'select' || operation.links.length === 0;
  if (operation.expect !== undefined || operation.computed?.length) return false;
  return (
    operation.kind !== 'insert' || (operation.groups.length === 1 && operation.groups[0]!.rows.length === 1)
  );
}
