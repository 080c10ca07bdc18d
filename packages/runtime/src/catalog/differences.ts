import type { CoreDatabase } from '../api/core-database.js';
import { RowlensError } from '../errors.js';
import type { Schema } from '../model/schema.js';
import { firstList } from '../sql/nesting.js';
import { readColumns, findNamed, findObject, readObjects, sameName } from './catalog.js';
import { createdName, sameSql } from './create-text.js';
import { findRenames, type Named } from './renamed-from.js';
import type { RecordedColumn, RecordedTable } from './stored-schema.js';

/** The tables, views and columns of the model that the database lacks. */
export function missingFrom(db: CoreDatabase, schemas: readonly Schema[]): string[] {
  return schemas.flatMap(({ definition: { kind, name }, columns }) => {
    if (kind === 'query') return [];
    const present = readColumns(db, name);
    if (present.length === 0) return [name];
    return columns.filter((column) => !findNamed(present, column.name)).map(({ fqName }) => fqName);
  });
}

/**
 * The keys that the model expects SQLite to assign, but that are not the table's rowid. An insert would store NULL
 * there, and report another row's key.
 */
export function keysMistakenForRowids(db: CoreDatabase, schemas: readonly Schema[]): string[] {
  const objects = readObjects(db);
  return schemas.flatMap(({ definition: { name }, key: [key] }) => {
    const table = findObject(objects, name);
    if (!key?.definition.rowid || table?.type !== 'table' || isVirtual(table.sql)) return [];
    // Every other primary key has an index.
    const indexed = db.query("SELECT 1 FROM pragma_index_list(?) WHERE origin = 'pk'", [name]).count > 0;
    return indexed || !findNamed(readColumns(db, name), key.name)?.pk ? [key.fqName] : [];
  });
}

/** What the comparison asks of a table's `fullText`. */
export interface IndexChecker {
  differences(db: CoreDatabase): string[];
}

/** One line for each way in which a database that Rowlens keeps is not as the model says. */
export function differences(
  db: CoreDatabase,
  recorded: readonly RecordedTable[],
  model: readonly RecordedTable[],
): string[] {
  return [
    ...differentStatements(db, recorded, model),
    ...db.schemas.flatMap(
      ({ definition }) => (definition.fullText as IndexChecker | undefined)?.differences(db) ?? [],
    ),
    ...pendingRenames(recorded, model),
    ...differentKinds(recorded, model),
    ...differentMembers(recorded, model),
  ];
}

/** Compares the CREATE statements. Of what the model lacks, only what `recorded` declares counts: the rest is the user's. */
export function differentStatements(
  db: CoreDatabase,
  recorded: readonly RecordedTable[],
  model: readonly RecordedTable[],
): string[] {
  const objects = readObjects(db);
  const lines: string[] = [];
  const declared = (tables: readonly RecordedTable[]): { name: string; sql: string }[] =>
    tables.flatMap(({ statements }) => statements.map((sql) => ({ name: createdName(sql), sql })));
  const wanted = declared(model);
  for (const { name, sql } of wanted) {
    const found = findObject(objects, name);
    if (!found) lines.push(`${name} is only in the model`);
    else if (!sameSql(found.sql, sql) && !isVirtual(found.sql)) {
      const only = (side: string, one: string, other: string): string[] => {
        const others = firstList(other).items;
        return (found.type === 'table' ? firstList(one).items : [])
          .filter((item) => !others.some((candidate) => sameSql(item, candidate)))
          .map((item) => `${name} has ${item} only in the ${side}`);
      };
      const parts = [...only('database', found.sql, sql), ...only('model', sql, found.sql)];
      if (parts.length === 0) parts.push(`${name} is ${found.sql} in the database and ${sql} in the model`);
      lines.push(...parts);
    }
  }
  for (const { name } of declared(recorded))
    if (!findNamed(wanted, name) && findObject(objects, name)) lines.push(`${name} is only in the database`);
  return lines.map((line) => line.replace(/\s+/g, ' '));
}

// A swap of two names may leave the statements as they were.
function pendingRenames(recorded: readonly RecordedTable[], model: readonly RecordedTable[]): string[] {
  const linesFor = (prefix: string, wanted: readonly Named[], before: readonly Named[] = []): string[] =>
    findRenames(before, wanted, before).flatMap(({ from, to }) =>
      sameName(from, to) ? [] : `${prefix}${from} is renamed to ${to} in the model`,
    );
  return [
    ...linesFor('', model, recorded),
    ...model.flatMap(({ name, columns }) =>
      linesFor(`${name}.`, columns, findNamed(recorded, name)?.columns),
    ),
  ];
}

/** The columns whose kind is not the recorded one, where both kinds begin with `family`. */
export function differentKinds(
  recorded: readonly RecordedTable[],
  model: readonly RecordedTable[],
  family = '',
): string[] {
  return changesOf(recorded, model, (before, { kind }) => {
    const was = before?.kind ?? kind;
    return was !== kind && was.startsWith(family) && kind.startsWith(family) ? [['', was, kind]] : [];
  });
}

/** The numeric enums in which a member has another number than the recorded one. Their CHECK may be the same. */
export function differentMembers(
  recorded: readonly RecordedTable[],
  model: readonly RecordedTable[],
): string[] {
  return changesOf(recorded, model, movedMembers);
}

/** A line for each change that `find` sees between a column as it was recorded and as the model has it. */
function changesOf(
  recorded: readonly RecordedTable[],
  model: readonly RecordedTable[],
  find: (
    before: RecordedColumn | undefined,
    after: RecordedColumn,
  ) => [part: string, from: unknown, to: unknown][],
): string[] {
  return model.flatMap(({ name, columns }) =>
    columns.flatMap((column) =>
      find(findNamed(findNamed(recorded, name)?.columns, column.name), column).map(
        ([part, from, to]) =>
          `${part && `${part} of `}${name}.${column.name} is ${from} in the database and ${to} in the model`,
      ),
    ),
  );
}

/** The members that both columns have, with different numbers. */
export function movedMembers(
  before: RecordedColumn | undefined,
  after: RecordedColumn | undefined,
): [name: string, from: number, to: number][] {
  return Object.entries(before?.members ?? {}).flatMap(([name, from]) => {
    const to = after?.members?.[name];
    return typeof to === 'number' && to !== from ? [[name, from, to]] : [];
  });
}

/** A model can describe a virtual table's columns, but not how to make it. */
export function isVirtual(sql: string): boolean {
  return sql.startsWith('CREATE VIRTUAL');
}

/** The error for a list of differences. */
export function schemaMismatch(cause: string, lines: readonly string[], fix: string): RowlensError {
  return new RowlensError('SCHEMA_MISMATCH', `${cause}:\n- ${lines.join('\n- ')}\n${fix}.`);
}
