import { listOf, show } from '../../messages.js';
import type { Schema } from '../../model/schema.js';
import { tablesOf } from '../keys.js';
import { describeLocation, type RowLocation } from '../location.js';
import type { Treatment, Visitor } from '../parse/parser.js';
import { invalidJson, type JsonNode } from '../parse/tree.js';
import type { IncomingRow, RowConverter } from './row.js';

/** Finds the rows in a document: under the names of their tables or, given an entity, at the top. */
export class DocumentReader implements Visitor {
  private readonly tables: ReturnType<typeof tablesOf>;
  private readonly entity: Schema | undefined;
  private readonly converter: RowConverter;
  private readonly accept: (row: IncomingRow, location: RowLocation) => void;
  private readonly counts = new Map<Schema, number>();
  private schema: Schema | undefined;
  private current: RowLocation = { table: '' };
  private empty = true;

  constructor(
    tables: readonly Schema[],
    entity: Schema | undefined,
    converter: RowConverter,
    accept: (row: IncomingRow, location: RowLocation) => void,
  ) {
    this.tables = tablesOf(tables);
    this.schema = this.entity = entity;
    this.converter = converter;
    this.accept = accept;
  }

  begin(
    kind: 'array' | 'object' | 'scalar',
    depth: number,
    key: string | undefined,
    line: number,
  ): Treatment {
    this.empty = false;
    if (!this.entity && depth === 0) {
      if (kind === 'object') return 'enter';
      throw invalidJson(
        `At line ${line}: Expected an object of tables, but found ${kind === 'array' ? 'an array' : 'a single value'}. For the rows of one table, set the option entity.`,
      );
    }
    if (key !== undefined) {
      const table = this.tables.find(key);
      if (!table) {
        this.converter.noteUnknown(key);
        return 'skip';
      }
      this.schema = table.schema;
    }
    if (kind === 'array' && depth === (this.entity ? 0 : 1)) return 'enter';
    const schema = this.schema!;
    const row = (this.counts.get(schema) ?? 0) + 1;
    this.counts.set(schema, row);
    this.current = { table: schema.definition.name, row, line };
    return 'build';
  }

  built(node: JsonNode): void {
    this.accept(this.converter.convert(this.schema!, node, this.current), this.current);
  }

  location(): string {
    return describeLocation({ table: this.current.table, row: this.current.row });
  }

  /** Refuses a document that would import nothing because it is not what the caller took it for. */
  end(): void {
    if (this.schema) return;
    if (this.empty) throw invalidJson('The input is empty. Check the file or the response.');
    const found = [...this.converter.unknownKeys].slice(0, 5).map(show);
    if (found.length === 0) return;
    const tables = listOf(this.tables.entries.map(({ key }) => key));
    throw invalidJson(
      `None of the keys (${found.join(', ')}) names a table. The database has ${tables}. For the rows of one table, set the option entity.`,
    );
  }
}
