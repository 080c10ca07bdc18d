import { foldCase, unquote } from '@rowlens/runtime/shared';
import { compareText, type Diagnostics } from '../diagnostics.js';
import type { ModelClass } from '../model.js';
import type { Naming } from '../naming.js';
import type { Schema, Select, Table } from '../schema.js';
import { tokensOf } from '../sql-text.js';
import { outline } from './columns.js';
import { addIndexes, checkForeignKey, resolveForeignKeys, type ResolvedKey } from './foreign-keys.js';
import { checkFullText } from './full-text.js';
import { resolveLinks } from './links.js';
import { checkNames } from './names.js';
import { resolveParameters } from './parameters.js';
import { storageClass } from './sql-types.js';
import { checkSql } from './sql/index.js';
import type { DeclaredFunction } from './sql/sqlite.js';
import { narrowKey, settleStorage } from './storage.js';

/** Resolves a model and reports all that is wrong with it. Gives tables, then views as they depend on each other, then queries. */
export function checkModel(
  model: readonly ModelClass[],
  naming: Naming,
  diagnostics: Diagnostics,
  functions: readonly DeclaredFunction[],
): Schema[] {
  const { report } = diagnostics;
  // Sorted by name, the output depends neither on the order of files nor on where a class is.
  const schemas = [...model]
    .sort((a, b) => compareText(a.name.value, b.name.value))
    .map((source) => outline(source, naming, report));
  const tables = schemas.filter((schema): schema is Table => schema.kind === 'table');
  const selects = schemas.filter((schema): schema is Select => schema.kind !== 'table');
  const byId = new Map(tables.map((table) => [table.source.id, table]));

  tables.forEach(narrowKey);
  const keysOf = new Map<Table, ResolvedKey[]>(tables.map((table) => [table, []]));
  for (const key of resolveForeignKeys(byId, report)) keysOf.get(key.table)!.push(key);
  for (const [table, keys] of keysOf) {
    settleStorage(table, report);
    for (const key of keys) checkForeignKey(key, report);
    addIndexes(table, keys);
    checkFullText(table, report);
    resolveLinks(byId, table, report);
  }
  checkNames(schemas, report);

  const byName = new Map(
    schemas.filter(({ kind }) => kind !== 'query').map((schema) => [foldCase(schema.name), schema]),
  );
  const sources = new Map(selects.map((select) => [select, mentionedBy(select, byName)]));
  for (const [select, mentioned] of sources) {
    for (const column of select.columns) column.sqlType = storageClass(column.type);
    resolveParameters(select, mentioned, report);
  }
  checkSql(schemas, sources, diagnostics, functions);
  return [...tables, ...inDependencyOrder(sources), ...selects.filter(({ kind }) => kind === 'query')];
}

function mentionedBy(select: Select, byName: ReadonlyMap<string, Schema>): Schema[] {
  const tokens = tokensOf(select.source.sql);
  const mayNameTable = (index: number): boolean =>
    /^(from|join|in|[,.(])$/i.test(tokens[index - 1]?.text ?? '');
  return [
    ...new Set(
      tokens.flatMap((token, index) => (mayNameTable(index) && byName.get(foldCase(unquote(token)))) || []),
    ),
  ];
}

function inDependencyOrder(sources: ReadonlyMap<Select, readonly Schema[]>): Select[] {
  const ordered: Select[] = [];
  const seen = new Set<Schema>();
  const visit = (schema: Schema): void => {
    if (schema.kind !== 'view' || seen.has(schema)) return;
    seen.add(schema);
    sources.get(schema)!.forEach(visit);
    ordered.push(schema);
  };
  [...sources.keys()].forEach(visit);
  return ordered;
}
