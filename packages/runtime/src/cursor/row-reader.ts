import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import type { Kind } from '../model/definition.js';
import { ValueType } from '../model/value-type.js';
import { quote } from '../sql/identifiers.js';
import { GONE, NULL, NUMBER, register } from './rows.js';
import type { Source } from './source.js';

/** What both cursors share: a position, and typed getters that throw rather than convert. */
export abstract class RowReader {
  /** @internal */
  readonly source: Source;
  /** @internal */
  row = -1;
  /** @internal */
  onRow = false;

  /** @internal */
  constructor(source: Source) {
    this.source = source;
  }

  /** The current row, from 0. It is -1 before the first row. */
  get position(): number {
    return this.row;
  }

  get columnNames(): readonly string[] {
    return this.source.shape.names;
  }

  /** Moves one row on, and says whether there is a row there. */
  abstract moveToNext(): boolean;

  /** Finds a column by name, in any letter case. Throws when it is absent or ambiguous. */
  getColumnIndex(name: string): number {
    if (typeof name !== 'string') throw invalidArgument(`A column's name is a string, not ${show(name)}.`);
    const index = this.source.shape.indexOf(name);
    if (index < 0) throw this.source.shape.unreadable(name, index, quote(`table.${name}`));
    return index;
  }

  isNull(column: number): boolean {
    const type = this.load(column);
    return type === GONE ? this.getValue(column) === null : type === NULL;
  }

  getNumber(column: number): number {
    if (this.load(column) !== NUMBER) register[0] = this.decode(column, 'real') as number;
    return register[0]!;
  }

  getInt(column: number): number {
    if (this.load(column) !== NUMBER || !Number.isSafeInteger(register[0])) this.decode(column, 'int');
    return register[0]!;
  }

  getBigInt(column: number): bigint {
    return this.decode(column, 'bigint') as bigint;
  }

  getBoolean(column: number): boolean {
    const value = this.getValue(column);
    return value === 1 || (value !== 0 && (this.decode(column, 'boolean') as boolean));
  }

  getString(column: number): string {
    const value = this.getValue(column);
    return typeof value === 'string' ? value : (this.decode(column, 'text') as string);
  }

  getBlob(column: number): Uint8Array {
    return this.decode(column, 'blob') as Uint8Array;
  }

  /** The value as stored, whatever its type. */
  getValue(column: number): SqlValue {
    this.check(column);
    return this.source.value(this.row, column);
  }

  /** @internal */
  noRow(): RowlensError {
    return new RowlensError(
      'NO_ROW',
      `The cursor is on no row (position ${this.row}). Move it first, and check that the move returned true.`,
    );
  }

  private load(column: number): number {
    this.check(column);
    return this.source.rows.load(this.row, column);
  }

  private check(column: number): void {
    if (!this.onRow) throw this.noRow();
    if (typeof column !== 'number' || column >>> 0 !== column || column >= this.source.shape.names.length)
      throw this.noColumn(column);
  }

  private noColumn(column: number): RowlensError {
    return invalidArgument(`The cursor has no column ${show(column)}. Take an index from getColumnIndex().`);
  }

  private decode(column: number, kind: Kind): unknown {
    const value = this.getValue(column);
    return new ValueType(this.columnNames[column]!, { kind }).decode(value);
  }
}
