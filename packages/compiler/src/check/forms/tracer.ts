// Seconds and milliseconds are both INTEGER, and SQLite declares a type only for a bare column of a UNION's first arm.
// So this folder reads the SQL itself. It traces each result back to the columns and date functions that supply it
// (select.ts, expression.ts), and form-fault.ts compares those with the field. It only refuses what it can tell.
import { foldCase, topNodes } from '@rowlens/runtime/shared';
import type { ValueType } from '../../model.js';
import { expressionOrigins } from './expression.js';
import { indirect, originOfColumn, type Origins } from './origins.js';
import { scopeOf, selectResult, type Result, type Tables } from './select.js';

/** A table or a view, whether it comes from a model or from `rowlens pull`. */
export interface Relation {
  readonly name: string;
  /** A view's SELECT. */
  readonly sql?: string | undefined;
  readonly columns: readonly RelationColumn[];
}

interface RelationColumn {
  readonly name: string;
  /** For messages. */
  readonly label: string;
  readonly type: ValueType;
  readonly generated?: string | undefined;
}

export class FormTracer {
  readonly #relations: ReadonlyMap<string, Relation>;
  readonly #results = new Map<Relation, Result>();
  readonly #computed = new Map<RelationColumn, Origins>();

  constructor(relations: readonly Relation[]) {
    this.#relations = new Map(relations.map((relation) => [foldCase(relation.name), relation]));
  }

  /** The columns of a SELECT, in order. */
  select(sql: string): Result {
    return selectResult(
      topNodes(sql).filter(({ text }) => text !== ';'),
      this.#tables,
    );
  }

  /** The origins of an expression over the columns of a table. */
  generated(table: string, sql: string): Origins {
    const relation = this.#relations.get(foldCase(table));
    const scope = {
      ...scopeOf([], this.#tables),
      column: (name: string): Origins => {
        const column = relation?.columns.find((other) => foldCase(other.name) === foldCase(name));
        return column ? this.#originsOf(relation!, column) : [];
      },
    };
    return indirect(expressionOrigins(topNodes(sql), scope));
  }

  readonly #tables: Tables = (name) => {
    const relation = this.#relations.get(name);
    return relation?.columns.map((column) => ({
      name: foldCase(column.name),
      origins: this.#originsOf(relation, column),
    }));
  };

  /** A computed field that is a plain number or text says nothing of its form, so its own SQL is asked. */
  #originsOf(relation: Relation, column: RelationColumn): Origins {
    const { name, label, type, generated } = column;
    if (type.broken) return [];
    const own = [originOfColumn(label, type)];
    if (type.kind === 'date' || type.codec || (generated ?? relation.sql) === undefined) return own;
    if (!this.#computed.has(column)) {
      // A circle of views or of generated columns ends here. Another check reports it.
      this.#computed.set(column, []);
      const origins =
        generated === undefined
          ? this.#viewResult(relation)?.find((result) => result.name === foldCase(name))?.origins
          : this.generated(relation.name, generated);
      this.#computed.set(column, origins?.length ? indirect(origins) : own);
    }
    return this.#computed.get(column)!;
  }

  #viewResult(view: Relation): Result {
    if (!this.#results.has(view)) {
      this.#results.set(view, undefined);
      this.#results.set(view, this.select(view.sql!));
    }
    return this.#results.get(view);
  }
}
