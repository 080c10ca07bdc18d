import { RowlensError } from '../errors.js';
import { listOf } from '../messages.js';
import { ABSENT, type Schema } from '../model/schema.js';
import { foldCase } from '../sql/identifiers.js';

const AMBIGUOUS = -2;

/** The columns of a result. Shared by every run of a statement, so names are matched once. */
export class Shape {
  readonly names: readonly string[];
  private readonly indexes = new Map<string, number>();
  private readonly layouts = new WeakMap<Schema, readonly number[]>();

  constructor(names: readonly string[]) {
    this.names = Object.freeze(names);
    names
      .map(foldCase)
      .forEach((name, index) => this.indexes.set(name, this.indexes.has(name) ? AMBIGUOUS : index));
  }

  /**
   * The layout of a schema in this result: for each of its columns, the index here. It is negative for one that is
   * absent or ambiguous.
   */
  layoutOf(schema: Schema): readonly number[] {
    let layout = this.layouts.get(schema);
    if (!layout) {
      // Not map(), which V8 would inline into a reading loop, leaving no budget there for the getters.
      layout = Array.from(
        schema.columns,
        ({ fqName, name }) =>
          this.find(fqName) ?? this.find(`${schema.name}.${name}`) ?? this.find(name) ?? ABSENT,
      );
      this.layouts.set(schema, layout);
    }
    return layout;
  }

  /** A plain name also finds the one fully-qualified alias that ends in it. */
  indexOf(name: string): number {
    const exact = this.find(name);
    if (exact !== undefined) return exact;
    const endings = [`.${name}`, `."${name.replaceAll('"', '""')}"`].map(foldCase);
    const matches = this.names.filter((candidate) =>
      endings.some((ending) => foldCase(candidate).endsWith(ending)),
    );
    return matches.length > 1
      ? AMBIGUOUS
      : matches[0] === undefined
        ? ABSENT
        : this.names.indexOf(matches[0]);
  }

  /** The error for a negative index. */
  unreadable(label: string, index: number, alias: string): RowlensError {
    return index === AMBIGUOUS
      ? new RowlensError(
          'AMBIGUOUS_COLUMN',
          `${label} matches several columns of this cursor. Select it AS ${alias}.`,
        )
      : new RowlensError(
          'COLUMN_NOT_IN_CURSOR',
          `${label} is not in this cursor, which has ${listOf(this.names)}. Add it to the SELECT.`,
        );
  }

  private find(name: string): number | undefined {
    return this.indexes.get(foldCase(name));
  }
}
