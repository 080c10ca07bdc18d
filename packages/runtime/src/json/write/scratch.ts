import type { Engine } from '../../database/engine.js';
import type { SqlValue } from '../../model/decorators.js';
import type { Schema } from '../../model/schema.js';
import { quote } from '../../sql/identifiers.js';
import { asImported } from '../parse/whole.js';
import type { Cells } from '../read/row.js';

/**
 * Bags of rows that an import must remember. They can be as large as the input, so they are temporary
 * tables, which live only inside its transaction.
 */
export class Scratch {
  private readonly engine: Engine;
  private readonly names = new Map<string, string>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Notes that a row was first written as a nested copy, which may be partial. */
  noteNested(schema: Schema, stored: Cells): void {
    const key = schema.key.map(({ index }) => stored[index] as SqlValue);
    if (key.length === 0) return;
    const bag = this.bag(`nested ${schema.definition.name}`, key.length);
    this.engine.run(`INSERT INTO temp.${bag} VALUES (${key.map(() => '?').join(', ')})`, key);
  }

  /** Whether the row was noted as nested. It answers true only once. */
  takeNested(schema: Schema, stored: Cells): boolean {
    const bag = this.names.get(`nested ${schema.definition.name}`);
    return (
      bag !== undefined &&
      this.take(
        bag,
        schema.key.map(({ index }) => stored[index]),
      )
    );
  }

  /** Whether a table with no key held an equal row before the import. Each stored row answers for one. */
  takeEqual({ definition: { name }, columns }: Schema, cells: Cells): boolean {
    const copy = (bag: string): void => {
      const stored = columns.map((column) => `t.${quote(column.name)}`).join(', ');
      const count = this.engine.run(`INSERT INTO temp.${bag} SELECT ${stored} FROM ${quote(name)} AS t`);
      for (const { kind, index } of columns) if (kind === 'json') this.respell(bag, `c${index}`, count);
    };
    const whole = columns.map(({ index, definition: { auto, defaultSql, generated, default: constant } }) =>
      cells[index] !== undefined || auto || defaultSql || generated ? cells[index] : (constant ?? null),
    );
    return this.take(this.bag(`equal ${name}`, columns.length, copy), whole);
  }

  drop(): void {
    for (const name of this.names.values()) this.engine.run(`DROP TABLE temp.${name}`);
  }

  private bag(purpose: string, width: number, fill?: (bag: string) => void): string {
    let name = this.names.get(purpose);
    if (name) return name;
    this.names.set(purpose, (name = `rowlens_import_${this.names.size}`));
    const columns = Array.from({ length: width }, (_, at) => `c${at}`).join(', ');
    this.engine.run(`CREATE TEMP TABLE ${name} (${columns})`);
    fill?.(name);
    this.engine.run(`CREATE INDEX temp.${name}_index ON ${name} (${columns})`);
    return name;
  }

  private respell(bag: string, column: string, count: number): void {
    for (let row = 1; row <= count; row++) {
      const stored = this.engine
        .readFirst(`SELECT ${column} FROM temp.${bag} WHERE rowid = ?`, [row])
        .value(0, 0);
      const text = asImported(stored);
      if (text !== stored)
        this.engine.run(`UPDATE temp.${bag} SET ${column} = ? WHERE rowid = ?`, [text, row]);
    }
  }

  private take(bag: string, cells: Cells): boolean {
    const tests = cells.flatMap((cell, at) => (cell === undefined ? [] : [`c${at} IS ?`]));
    const first = `SELECT rowid FROM temp.${bag} WHERE ${tests.join(' AND ') || '1'} LIMIT 1`;
    const values = cells.filter((cell) => cell !== undefined);
    return this.engine.run(`DELETE FROM temp.${bag} WHERE rowid = (${first})`, values) > 0;
  }
}
