import type { Engine } from '../../database/engine.js';
import { ConstraintError, RowlensError } from '../../errors.js';
import { show } from '../../messages.js';
import type { SqlValue } from '../../model/decorators.js';
import { ownsKey, type RelationshipDefinition } from '../../model/definition.js';
import type { Column, Schema } from '../../model/schema.js';
import { keyOf } from '../keys.js';
import { describe, located, pathTo, type Place } from '../place.js';
import { emptyRow, soleValue, type Cells, type IncomingRow } from '../read/row.js';
import { alreadyThere, changedColumns, resolve, sameCell, type Rule } from './conflicts.js';
import { Handovers } from './handovers.js';
import { Scratch } from './scratch.js';
import { TableWriter, type Write } from './table-writer.js';

/** How many rows an import added, changed, and left as they were. */
export interface ImportCounts {
  inserted: number;
  updated: number;
  skipped: number;
}

/** A top row, a row inside its parent, or a nested row that may turn up more than once. */
type Role = 'top' | 'child' | 'shared';

const MOST_POSTPONED = 10_000;

/** Writes rows and what is nested in them, inside the caller's transaction. */
export class RowWriter {
  readonly counts = new Map<string, ImportCounts>();
  private readonly engine: Engine;
  private readonly rule: Rule;
  private readonly largestRowids: ReadonlyMap<string, number | bigint>;
  private readonly tables = new Map<Schema, TableWriter>();
  private readonly scratch: Scratch;
  private readonly handovers: Handovers;
  private readonly now = new Date();
  private postponed: { write: Write; row: IncomingRow; place: Place }[] = [];
  /** By stored row, why its update was postponed. */
  private readonly blocked = new Map<string, unknown>();
  private place: Place = { table: '' };
  private current: IncomingRow | undefined;

  constructor(engine: Engine, rule: Rule, largestRowids: ReadonlyMap<string, number | bigint>) {
    this.engine = engine;
    this.rule = rule;
    this.largestRowids = largestRowids;
    this.scratch = new Scratch(engine);
    this.handovers = new Handovers(engine);
  }

  write(row: IncomingRow, place: Place): void {
    if (place.table !== this.place.table) {
      // Before the next table's rows, or an ON UPDATE action would change those that have their new value already.
      this.retry();
      this.handovers.begin(place.table);
    }
    this.place = place;
    try {
      this.withLinks(row, 'top');
    } catch (error) {
      throw locate(error, this.current!, place);
    }
  }

  finish(): void {
    const failure = this.retry();
    if (failure) throw failure;
    this.handovers.check();
    this.scratch.drop();
  }

  /** Retries the writes that needed a unique value which a later row may have given up. Returns why any still wait. */
  private retry(): unknown {
    while (this.postponed.length > 0) {
      const waiting = this.postponed.reverse();
      let failure: unknown;
      this.postponed = waiting.filter(({ write, row, place }) => {
        try {
          this.engine.run(write.sql, write.values);
          return false;
        } catch (error) {
          failure = locate(error, row, place);
          if (!isUniqueClash(error)) throw failure;
          return true;
        }
      });
      if (this.postponed.length === waiting.length) return failure;
    }
    this.blocked.clear();
    return undefined;
  }

  /** Returns the row as it is stored, if anything is nested in it or it is nested itself. */
  private withLinks(row: IncomingRow, role: Role): Cells {
    const { schema, links } = row;
    for (const { link, rows } of links) {
      if (!ownsKey(link)) continue;
      const from = schema.column(link.from);
      if (rows[0]) this.relate(row, from, this.sharedKey(link, rows[0]));
      else if (from.nullable) row.cells[from.index] ??= null;
    }
    const stored = this.store(row, role);
    for (const { link, rows } of links) {
      if (ownsKey(link)) continue;
      const key = stored[schema.column(link.from).index];
      for (const nested of rows) {
        if (link.through) {
          const junction = emptyRow(link.through.entity().$schema, nested.path);
          this.relate(junction, junction.schema.column(link.through.to), this.sharedKey(link, nested));
          this.relate(junction, junction.schema.column(link.through.from), key);
          const pair = junction.schema.columns.filter(({ index }) => junction.cells[index] !== undefined);
          this.store(junction, 'shared', pair);
        } else {
          this.relate(nested, nested.schema.column(link.to), key);
          this.withLinks(nested, 'child');
        }
      }
    }
    return stored;
  }

  /** A bare key only refers to a row, unless it is all that the table has. */
  private sharedKey(link: RelationshipDefinition, row: IncomingRow): SqlValue | undefined {
    const reference = row.schema.columns.length > 1 ? soleValue(row, link.to) : undefined;
    return reference ?? this.withLinks(row, 'shared')[row.schema.column(link.to).index];
  }

  private relate(row: IncomingRow, column: Column, key: SqlValue | undefined): void {
    this.current = row;
    const given = row.cells[column.index];
    if (key == null) {
      throw new RowlensError(
        'INVALID_VALUE',
        `${column.label} has no key to refer to. Give the linked row one.`,
      );
    }
    // Whether other letter case is the same key is for the foreign key's collation to say.
    const alike =
      typeof given === 'string' && typeof key === 'string' && given.toLowerCase() === key.toLowerCase();
    if (given == null) row.cells[column.index] = key;
    else if (!alike && !sameCell(given, key)) {
      throw new RowlensError(
        'INVALID_VALUE',
        `${column.label} is ${show(given)}, but the row that it is nested with has the key ${show(key)}. Correct it or leave it out.`,
      );
    }
  }

  private store(row: IncomingRow, role: Role, identity?: readonly Column[]): Cells {
    const { schema, cells } = (this.current = row);
    const { rule } = this;
    const table = this.tableOf(schema);
    const counts = this.counts.get(schema.definition.name)!;
    const match = identity ?? table.identityOf(cells);
    const ours = match && table.find(match, cells);
    if (!match && rule !== 'fail' && schema.key.length === 0 && this.scratch.takeEqual(schema, cells)) {
      counts.skipped++;
      return cells;
    }
    if (!ours) {
      const stored = this.run(table, table.insertion(cells), row, role);
      counts[stored ? 'inserted' : 'skipped']++;
      if (stored && role !== 'top') this.scratch.noteNested(schema, stored);
      return stored ?? cells;
    }
    // The postponed update would run after this one, and undo it.
    if (this.blocked.size > 0 && this.blocked.has(nameOf(schema, ours)))
      throw this.blocked.get(nameOf(schema, ours));
    const differs = changedColumns(schema, ours, cells).length > 0;
    // A top row is the full version of a copy that was nested earlier, and no conflict.
    const completes = role === 'top' && this.scratch.takeNested(schema, ours);
    if (rule === 'fail' && !completes && (differs || role === 'top'))
      throw alreadyThere(schema, match, cells);
    const chosen = completes || rule === 'fail' || !differs ? cells : resolve(rule, schema, ours, cells);
    const changed = changedColumns(schema, ours, chosen);
    const stored =
      changed.length > 0 && this.run(table, table.update(match, ours, changed, chosen), row, role, ours);
    if (stored) this.handovers.noteUpdate(schema, changed, ours, chosen);
    counts[stored ? 'updated' : 'skipped']++;
    return stored || ours;
  }

  /** Undefined when a trigger ignored the write. */
  private run(
    table: TableWriter,
    write: Write,
    row: IncomingRow,
    role: Role,
    ours?: Cells,
  ): Cells | undefined {
    const { schema, cells, links } = row;
    const linked = role !== 'top' || links.length > 0;
    try {
      if (linked) return table.returning(write);
      return this.engine.run(write.sql, write.values) > 0 ? cells : undefined;
    } catch (error) {
      const mayWait = this.rule !== 'fail' && this.postponed.length < MOST_POSTPONED;
      if (!isUniqueClash(error) || !mayWait || (linked && !linksByKey(row, role, ours ?? cells))) throw error;
      if (ours) this.blocked.set(nameOf(schema, ours), error);
      this.postponed.push({ write, row, place: this.place });
      return ours ?? cells;
    }
  }

  private tableOf(schema: Schema): TableWriter {
    let table = this.tables.get(schema);
    if (table) return table;
    const { name } = schema.definition;
    this.tables.set(
      schema,
      (table = new TableWriter(this.engine, schema, this.now, this.largestRowids.get(name))),
    );
    if (!this.counts.has(name)) this.counts.set(name, { inserted: 0, updated: 0, skipped: 0 });
    return table;
  }
}

/** Whether the rows around it need only its key, which is known and which no postponed write changes. */
function linksByKey({ schema, links }: IncomingRow, role: Role, known: Cells): boolean {
  return (
    role !== 'shared' &&
    links.every(({ link }) => {
      const { definition, index } = schema.column(link.from);
      return ownsKey(link) || (definition.primaryKey && known[index] !== undefined);
    })
  );
}

function nameOf({ definition, key, columns }: Schema, stored: Cells): string {
  return JSON.stringify([
    definition.name,
    ...(key.length > 0 ? key : columns).map(({ index }) => String(stored[index])),
  ]);
}

function isUniqueClash(error: unknown): error is ConstraintError {
  return error instanceof ConstraintError && error.kind === 'unique';
}

function locate(error: unknown, { schema, path }: IncomingRow, place: Place): unknown {
  const name = error instanceof ConstraintError ? error.column : undefined;
  const column = schema.columns.find((candidate) => candidate.name === name || candidate.field === name);
  // SQLite's advice is for insert(). Here no rule helps, because these are two different rows.
  if (isUniqueClash(error) && error.cause)
    error.message = error.message.replace(/\. [^.]*\.$/, '. Another row has this value: change one of them.');
  return located(error, describe(place, pathTo(path, column ? keyOf(column.definition) : '')));
}
