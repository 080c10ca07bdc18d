// The SQL that makes a table's full-text index and keeps it right. Databases hold this text, and one that holds other
// text needs an upgrade, so it must not change.
//
// - The FTS5 table holds a copy of the text. An index that reads the user's table instead can forget a row only when
//   it is given the row's old text, and is corrupt after any write that it missed.
// - FTS5 knows a row by a whole number. VACUUM may change a rowid that is not the key, so for every other kind of key
//   a table of keys gives each row a number that lasts.
// - REPLACE deletes the rows in its way with no trigger. So that table also copies the values that must be unique,
//   and the new row's trigger finds those rows there.
// - A trigger copies from the table and not from `new`, because a trigger of the user's may have changed the row since.
// - No statement has a conflict to resolve, because the OR rule of the user's statement would override its own.
import {
  ENTRY,
  hasRowidKey,
  indexedColumns,
  keyColumnName,
  nameInIndex,
  searchName,
  type Tokenizer,
} from '../../model/full-text.js';
import type { Column, Schema } from '../../model/schema.js';
import { affinityOf } from '../../model/storage.js';
import { foldCase, quote } from '../../sql/identifiers.js';
import { wordsOf } from '../create-text.js';

export const TOKENIZERS: Record<Tokenizer, string> = {
  unicode61: 'unicode61 remove_diacritics 2',
  porter: 'porter unicode61 remove_diacritics 2',
  trigram: 'trigram remove_diacritics 1',
};

export interface Creation {
  readonly name: string;
  readonly sql: string;
}

/** A column of the table of keys, and the SQL that gives its value from a row of the user's table. */
interface Copy {
  readonly name: string;
  readonly type: string;
  readonly value: string;
}

export class IndexSql {
  readonly schema: Schema;
  private readonly index: string;
  private readonly keys: string;
  /** The user's table, for a FROM. */
  private readonly table: string;
  private readonly key: readonly Copy[];
  private readonly unique: readonly (readonly Copy[])[];
  private readonly hasKeys: boolean;

  constructor(schema: Schema) {
    const { name, fullText } = schema.definition;
    const collated = (collate = 'binary'): string => `COLLATE ${collate.toUpperCase()}`;
    this.schema = schema;
    this.index = quote(searchName(schema, 'index'));
    this.keys = quote(searchName(schema, 'keys'));
    // A table of either name would hide the row of a trigger.
    this.table = quote(name) + (/^(new|old)$/i.test(name) ? ' AS "$row"' : '');
    // With the key's own affinity and collation, a join can use the index of either side.
    this.key = schema.key.map(({ name, definition: { rowid, sqlType, collate } }, at) => ({
      name: rowid ? ENTRY : keyColumnName(at),
      type: `${affinityOf(sqlType, true)} ${collated(collate)}`,
      value: quote(name),
    }));
    // The plus takes a column's affinity away, which would keep SQLite from using the index of the copy.
    this.unique = (fullText!.unique ?? []).map((terms, set) =>
      terms.map(({ sql, collate }, at) => ({
        name: `"$unique${set}_${at}"`,
        type: collated(collate),
        value: `+(${sql})`,
      })),
    );
    this.hasKeys = !hasRowidKey(schema) || this.unique.length > 0;
  }

  /** What holds the index. It names nothing of the user's, so an upgrade can leave it in place. */
  storage(): Creation[] {
    const { schema, index, keys } = this;
    const tokenizer = TOKENIZERS[schema.definition.fullText!.tokenizer ?? 'unicode61'];
    const fts = {
      name: searchName(schema, 'index'),
      sql: `CREATE VIRTUAL TABLE ${index} USING fts5(${this.textNames()}, tokenize = '${tokenizer}')`,
    };
    if (!this.hasKeys) return [fts];
    const key = hasRowidKey(schema) ? [] : [this.key];
    const sets = [...key, ...this.unique];
    const columns = sets.flat().map(({ name, type }) => `${name} ${type}`);
    return [
      fts,
      {
        name: searchName(schema, 'keys'),
        sql: `CREATE TABLE ${keys} (${ENTRY} INTEGER PRIMARY KEY, ${columns.join(', ')})`,
      },
      ...sets.map((set, at) => {
        const name = searchName(schema, `keys_${at}`);
        return { name, sql: `CREATE INDEX ${quote(name)} ON ${keys} (${namesOf(set)})` };
      }),
    ];
  }

  /** What keeps it right. An upgrade drops these first. */
  triggers(): Creation[] {
    const { schema } = this;
    const watched = this.watchedColumns();
    const names = watched.map(({ name }) => quote(name));
    // A generated column changes without being named, and a key that is the rowid has three more names.
    const of = watched.some(({ definition }) => definition.generated)
      ? ''
      : ` OF ${[...names, ...(hasRowidKey(schema) ? ['rowid', 'oid', '_rowid_'] : [])].join(', ')}`;
    const changed = names.map((name) => `old.${name} IS NOT new.${name} COLLATE BINARY`).join(' OR ');
    const trigger = (event: 'insert' | 'update' | 'delete', rows: string[], of = '', when = ''): Creation => {
      const name = searchName(schema, event);
      const head = `CREATE TRIGGER ${quote(name)} AFTER ${event.toUpperCase()}${of} ON ${quote(schema.definition.name)}`;
      return { name, sql: `${head}${when} BEGIN\n  ${this.refresh(rows).join(';\n  ')};\nEND` };
    };
    const forget = searchName(schema, 'forget');
    const forgets = `AFTER DELETE ON ${this.keys} BEGIN DELETE FROM ${this.index} WHERE rowid = old.${ENTRY}; END`;
    return [
      ...(this.hasKeys ? [{ name: forget, sql: `CREATE TRIGGER ${quote(forget)} ${forgets}` }] : []),
      trigger('insert', ['new']),
      trigger('update', ['old', 'new'], of, ` WHEN ${changed}`),
      trigger('delete', ['old']),
    ];
  }

  /** Fills an empty index. */
  fill(): string[] {
    return this.copy('1', '1');
  }

  /** Makes an index right after writes that no trigger saw. Only the rows that differ are indexed again. */
  repair(): string[] {
    const { index, keys, table, key } = this;
    const identical = (one: string, other: string): string => `${one} IS ${other} COLLATE BINARY`;
    const sameCopies = [...key, ...this.unique.flat()].map(({ name, value }) => identical(name, value));
    const sameText = indexedColumns(this.schema).map((column) =>
      identical(quote(column.name), `${index}.${quote(nameInIndex(column))}`),
    );
    const [rows, entry] = this.numberedRows();
    return [
      ...(this.hasKeys
        ? [
            `DELETE FROM ${keys} WHERE NOT EXISTS (SELECT 1 FROM ${table} WHERE ${this.sameKey()} AND ${sameCopies.join(' AND ')})`,
          ]
        : []),
      `DELETE FROM ${index} WHERE NOT EXISTS (SELECT 1 FROM ${rows} WHERE ${entry} = ${index}.rowid AND ${sameText.join(' AND ')})`,
      ...this.copy(
        `NOT EXISTS (SELECT 1 FROM ${keys} WHERE ${this.sameKey()})`,
        `${entry} NOT IN (SELECT rowid FROM ${index})`,
      ),
    ];
  }

  /** Makes the index agree with the table for the keys of a trigger's `old` and `new`, whatever it held for them. */
  private refresh(rows: readonly string[]): string[] {
    const { index, keys, table, key } = this;
    const keyIs = (names: string, row: string): string =>
      `(${names}) = (${key.map(({ value }) => `${row}.${value}`).join(', ')})`;
    const chosen = rows.map((row) => keyIs(valuesOf(key), row)).join(' OR ');
    const displaced = rows.includes('new') ? this.unique : [];
    return [
      ...rows.map((row) =>
        this.hasKeys
          ? `DELETE FROM ${keys} WHERE ${keyIs(namesOf(key), row)}`
          : `DELETE FROM ${index} WHERE ${keyIs('rowid', row)}`,
      ),
      ...displaced.map(
        (set) =>
          `DELETE FROM ${keys} WHERE (${namesOf(set)}) = (SELECT ${valuesOf(set)} FROM ${table} WHERE ${keyIs(valuesOf(key), 'new')})`,
      ),
      ...this.copy(chosen, chosen),
    ];
  }

  /** Adds the rows that meet one condition to the table of keys, and those that meet the other to the FTS5 table. */
  private copy(forKeys: string, forIndex: string): string[] {
    const copies = [...this.key, ...this.unique.flat()];
    const texts = indexedColumns(this.schema).map(({ name }) => quote(name));
    const [rows, entry] = this.numberedRows();
    const keys = `INSERT INTO ${this.keys} (${namesOf(copies)}) SELECT ${valuesOf(copies)} FROM ${this.table} WHERE ${forKeys}`;
    const text = `INSERT INTO ${this.index} (rowid, ${this.textNames()}) SELECT ${entry}, ${texts.join(', ')} FROM ${rows} WHERE ${forIndex}`;
    return this.hasKeys ? [keys, text] : [text];
  }

  /** A FROM that gives the user's rows, and the SQL for the number by which FTS5 knows each. */
  private numberedRows(): [from: string, entry: string] {
    return hasRowidKey(this.schema)
      ? [this.table, this.key[0]!.value]
      : [`${this.table} JOIN ${this.keys} ON ${this.sameKey()}`, ENTRY];
  }

  private sameKey(): string {
    return `(${namesOf(this.key)}) = (${valuesOf(this.key)})`;
  }

  private textNames(): string {
    return indexedColumns(this.schema).map(nameInIndex).map(quote).join(', ');
  }

  /** The columns whose change concerns the index, in an order that does not depend on that of the class's fields. */
  private watchedColumns(): Column[] {
    const { key, columns } = this.schema;
    const inUnique = wordsOf(valuesOf(this.unique.flat())).flatMap((word) =>
      columns.filter(({ name }) => foldCase(name) === word),
    );
    return [...new Set([...key, ...indexedColumns(this.schema), ...inUnique])];
  }
}

function namesOf(copies: readonly Copy[]): string {
  return copies.map(({ name }) => name).join(', ');
}

function valuesOf(copies: readonly Copy[]): string {
  return copies.map(({ value }) => value).join(', ');
}
