import { NULL, NUMBER, TEXT, register } from '../cursor/rows.js';
import { Shape } from '../cursor/shape.js';
import { Source } from '../cursor/source.js';
import { ValueRows } from '../cursor/value-rows.js';
import { RowlensError } from '../errors.js';
import type { SqlValue } from '../model/decorators.js';
import { ABSENT, type Column, type Schema } from '../model/schema.js';
import { forgetLinksUsing, type LinkState } from './links.js';
import { lens } from './wrap.js';

export { lens };

const UNBOUND = /* @__PURE__ */ new Source(/* @__PURE__ */ new ValueRows([]), /* @__PURE__ */ new Shape([]));
const UNDECIDED = -1;

/**
 * A wrapper's view of one row. It is one class for all entities, so that the engine sees a single shape on
 * the hot path. Each reader tries the plain case, and leaves edits and errors to `value`.
 */
export class Lens {
  /** @internal */
  readonly schema: Schema;
  /** @internal */
  source: Source = UNBOUND;
  /** @internal For each column, its index in the source. */
  layout: readonly number[];
  /** @internal */
  row = 0;
  /** @internal */
  edits: Map<number, unknown> | undefined = undefined;
  /** @internal */
  links: Map<number, LinkState> | undefined = undefined;
  /** @internal It moves from row to row. No other lens changes once its wrapper has it; see copies.ts. */
  reused = false;
  /** @internal Set once its wrapper has taken another lens. */
  left: { readonly wrapper: { readonly [lens]: Lens }; readonly next: Lens } | undefined = undefined;

  /** @internal */
  constructor(schema: Schema) {
    this.schema = schema;
    this.layout = schema.unbound;
  }

  /** @internal Whether it was read from a database or saved to one. */
  get stored(): boolean {
    // Not a comparison with UNBOUND, which a proxy would hide.
    return this.source.shape.names.length > 0;
  }

  /** @internal Vue puts no proxy around an object with a tag. It needs one only to see a lens that changes. */
  get [Symbol.toStringTag](): string {
    return this.reused ? 'Object' : 'Lens';
  }

  /** @internal */
  copy(): Lens {
    const copy = new Lens(this.schema);
    copy.bind(this.source, this.row, this.layout);
    if (this.edits) copy.edits = new Map(this.edits);
    if (this.links) copy.links = new Map(this.links);
    return copy;
  }

  /**
   * @internal `Object.assign(row, { ...row, name })` edits the wrapper, and then gives it back the lens from before. That
   * lens takes the latest state, so that the edit is not lost.
   */
  catchUp(): this {
    if (this.left?.wrapper[lens] !== this) return this;
    let latest = this.left.next;
    while (latest.left) latest = latest.left.next;
    return Object.assign(this, latest);
  }

  /** @internal Points the lens at a row, and drops its edits and links. */
  bind(source: Source, row: number, layout?: readonly number[]): void {
    if (source !== this.source) {
      this.source = source;
      this.layout = layout ?? source.shape.layoutOf(this.schema);
    }
    this.row = row;
    this.edits = this.links = undefined;
  }

  // `int` and `real` are small, so that they are inlined and their result is not boxed.
  int(field: number): number {
    this.loadInt(field);
    return register[0]!;
  }

  real(field: number): number {
    notInlined[0]!.call(this, field);
    return register[0]!;
  }

  intOrNull(field: number): number | null {
    return this.loadInt(field) ? register[0]! : null;
  }

  realOrNull(field: number): number | null {
    return notInlined[0]!.call(this, field) ? register[0]! : null;
  }

  boolean(field: number): boolean {
    return this.booleanOrNull(field)!;
  }

  booleanOrNull(field: number): boolean | null {
    if (this.load(field) === NUMBER && (register[0] === 0 || register[0] === 1)) return register[0] === 1;
    return this.value(field);
  }

  text(field: number): string {
    return this.textOrNull(field)!;
  }

  textOrNull(field: number): string | null {
    const type = this.load(field);
    if (type === TEXT) return this.source.rows.text(this.row, this.layout[field]!) ?? this.value(field);
    return this.isAllowedNull(type, field) ? null : this.value(field);
  }

  value<Value>(field: number): Value {
    if (this.catchUp().edits?.has(field)) return this.edits!.get(field) as Value;
    const column = this.schema.columns[field]!;
    return column.decode(this.original(column)) as Value;
  }

  set(field: number, value: unknown): void {
    // Encoding now makes a bad value fail on the line that assigned it.
    this.schema.columns[field]!.encode(value);
    (this.edits ??= new Map()).set(field, value);
    forgetLinksUsing(this, field);
  }

  link<Value>(relationship: number): Value {
    return this.schema.definition.links!.read(this.catchUp(), relationship) as Value;
  }

  setLink(relationship: number, value: unknown): void {
    this.schema.definition.links!.assign(this, relationship, value);
  }

  /** @internal Whether the column has a value that can be read. */
  has({ index, nullable, definition }: Column): boolean {
    if (this.edits?.has(index)) return true;
    if (this.stored) return this.layout[index] !== ABSENT;
    const filledOnSave = definition.defaultSql !== undefined || definition.auto || definition.generated;
    return definition.default !== undefined || (nullable && !filledOnSave);
  }

  /** @internal The stored form of the column's value, edits included. */
  current(column: Column): SqlValue {
    return this.edits?.has(column.index)
      ? column.encode(this.edits.get(column.index))
      : this.original(column);
  }

  /** @internal The stored form of the column's value, edits aside. */
  original(column: Column): SqlValue {
    const index = this.layout[column.index]!;
    if (index >= 0) return this.source.value(this.row, index, column.label);
    if (this.stored) throw this.source.shape.unreadable(column.label, index, JSON.stringify(column.fqName));
    if (this.has(column)) return column.definition.default ?? null;
    throw new RowlensError(
      'NO_ROW',
      `${column.label} has no value yet. Set it, save the wrapper, or call fromCursor().`,
    );
  }

  private load(field: number): number {
    const index = this.layout[field]!;
    return index < 0 || this.edits !== undefined ? UNDECIDED : this.source.rows.load(this.row, index);
  }

  private loadInt(field: number): boolean {
    const type = this.load(field);
    return (type === NUMBER && Number.isSafeInteger(register[0])) || this.loadOther(type, field);
  }

  /** @internal */
  loadReal(field: number): boolean {
    const type = this.load(field);
    return type === NUMBER || this.loadOther(type, field);
  }

  private loadOther(type: number, field: number): boolean {
    const value = this.isAllowedNull(type, field) ? null : this.value<number | null>(field);
    if (value !== null) register[0] = value;
    return value !== null;
  }

  private isAllowedNull(type: number, field: number): boolean {
    return type === NULL && this.schema.columns[field]!.nullable;
  }
}

// V8 cannot inline a function from an array. If it did, the getter would count as large, stay out of the
// caller's loop, and allocate every fraction that it returns.
const notInlined = [Lens.prototype.loadReal];
