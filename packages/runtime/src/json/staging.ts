import { fromBase64, toBase64 } from '../model/bytes.js';
import type { SqlValue } from '../model/decorators.js';
import type { Schema } from '../model/schema.js';
import type { RowLocation } from './location.js';
import type { IncomingRow } from './read/row.js';
import { Spool } from './spool.js';

// `false` is a column that was left out, and a pair is a value that JSON has no form for.
type PackedCell = string | number | null | false | ['bigint' | 'blob' | 'real', string];
type PackedRow = [cells: PackedCell[], path?: string, links?: [link: number, rows: PackedRow[]][]];

interface Batches {
  readonly stored: (() => string)[];
  pending: string[];
  size: number;
}

const BATCH_SIZE = 65_536;

/**
 * Holds checked rows outside the database until the input has ended. The transaction can then be synchronous,
 * so that no other call on the connection ever falls inside it.
 */
export class Staging {
  /** Top rows: nested ones are not counted. */
  count = 0;
  /** By table name, the largest rowid key in the input. */
  readonly largestRowids = new Map<string, number | bigint>();
  private readonly spool = new Spool();
  private readonly tables = new Map<Schema, Batches>();

  add(row: IncomingRow, location: RowLocation): void {
    let batches = this.tables.get(row.schema);
    if (!batches) this.tables.set(row.schema, (batches = { stored: [], pending: [], size: 0 }));
    const text = JSON.stringify([location.row, location.line, this.pack(row)]);
    this.count++;
    batches.pending.push(text);
    batches.size += text.length;
    if (batches.size < BATCH_SIZE) return;
    batches.stored.push(this.spool.put(batches.pending.join(',')));
    batches.pending = [];
    batches.size = 0;
  }

  /**
   * The rows by table, parents first where possible. While a child lacks its parent, each insert of a parent makes
   * SQLite search the child's table.
   */
  *rows(): Generator<[IncomingRow, RowLocation]> {
    for (const schema of parentsFirst([...this.tables.keys()])) {
      const { stored, pending } = this.tables.get(schema)!;
      const table = schema.definition.name;
      for (const read of [...stored, () => pending.join(',')]) {
        for (const [row, line, packed] of JSON.parse(`[${read()}]`) as [number, number, PackedRow][])
          yield [unpack(schema, packed), { table, row, line }];
      }
    }
  }

  close(): void {
    this.spool.close();
  }

  private pack({ schema, path, cells, links }: IncomingRow): PackedRow {
    const { name, relationships } = schema.definition;
    const key = schema.key[0];
    const rowid = key?.definition.rowid ? (cells[key.index] as number | bigint | undefined) : undefined;
    if (rowid !== undefined && rowid > (this.largestRowids.get(name) ?? 0))
      this.largestRowids.set(name, rowid);
    if (path === '' && links.length === 0) return [cells.map(packCell)];
    return [
      cells.map(packCell),
      path,
      links.map(({ link, rows }) => [relationships!.indexOf(link), rows.map((row) => this.pack(row))]),
    ];
  }
}

function unpack(schema: Schema, [cells, path = '', links = []]: PackedRow): IncomingRow {
  return {
    schema,
    path,
    cells: cells.map(unpackCell),
    links: links.map(([index, rows]) => {
      const link = schema.definition.relationships![index]!;
      return { link, rows: rows.map((row) => unpack(link.target().$schema, row)) };
    }),
  };
}

function packCell(cell: SqlValue | undefined): PackedCell {
  if (cell === undefined) return false;
  if (typeof cell === 'bigint') return ['bigint', String(cell)];
  if (cell === Infinity || cell === -Infinity) return ['real', String(cell)];
  return typeof cell === 'object' && cell ? ['blob', toBase64(cell)] : cell;
}

function unpackCell(cell: PackedCell): SqlValue | undefined {
  if (!Array.isArray(cell)) return cell === false ? undefined : cell;
  const [kind, text] = cell;
  return kind === 'bigint' ? BigInt(text) : kind === 'real' ? +text : fromBase64(text);
}

function parentsFirst(schemas: readonly Schema[]): Schema[] {
  const waiting = new Set(schemas);
  const order: Schema[] = [];
  const visit = (schema: Schema): void => {
    if (!waiting.delete(schema)) return;
    for (const { kind, target } of schema.definition.relationships ?? [])
      if (kind === 'foreignKey') visit(target().$schema);
    order.push(schema);
  };
  schemas.forEach(visit);
  return order;
}
