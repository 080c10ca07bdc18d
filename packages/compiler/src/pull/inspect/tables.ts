// A table's columns, key and checks, and a look at every stored value.
import {
  affinityOf,
  foldCase,
  itemsIn,
  quote,
  sqlOf,
  topNodes,
  unquote,
  type SqlNode,
} from '@rowlens/runtime/shared';
import { findNamed, type SchemaObject, type StoredColumn } from '@rowlens/runtime/tooling';
import { LOCAL_TIME } from '../../check/defaults.js';
import { COLLATIONS } from '../../read/fields.js';
import type { PulledTable, TableColumn } from '../pulled.js';
import { refusalOf } from '../sqlite.js';
import { namesOf, type Inspection } from './inspection.js';
import { oneLine } from './respell.js';
import { Sample } from './sample.js';
import { readTableSyntax, type ColumnSyntax } from './table-syntax.js';

type Declared = StoredColumn & ColumnSyntax;

export function readTable(inspection: Inspection, { name, sql }: SchemaObject): PulledTable | undefined {
  const { source, note } = inspection;
  const infos = source.all<StoredColumn>("SELECT * FROM pragma_table_xinfo(?, 'main')", name);
  if (name === '' || infos.some((info) => info.name === '')) {
    note(`The table ${quote(name)} is left out, because it or one of its columns has an empty name.`);
    return undefined;
  }
  const syntax = readTableSyntax(sql);
  const declared = computable(
    inspection,
    name,
    infos.map((info, index) => ({ ...syntax.columns[index]!, ...info })),
  );
  const columns = declared.map((column) => readColumn(inspection, name, column));

  const key = declared.filter(({ pk }) => pk).sort((a, b) => a.pk - b.pk);
  const keyIndexes = source.all("SELECT 1 FROM pragma_index_list(?, 'main') WHERE origin = 'pk'", name);
  const table: PulledTable = {
    name,
    className: '',
    columns,
    key: key.map((column) => columns[declared.indexOf(column)]!),
    keyConflict: syntax.keyConflict,
    rowid: key.length === 1 && keyIndexes.length === 0,
    autoIncrement: syntax.autoIncrement,
    withoutRowid: syntax.withoutRowid,
    strict: syntax.strict,
    checks: [],
    unique: [],
    indexes: [],
    foreignKeys: [],
    links: [],
  };
  inspection.syntax.set(table, syntax);

  declared.forEach(({ checks }, index) =>
    checks.forEach((check) => addCheck(inspection, table, check, columns[index])),
  );
  for (const check of syntax.checks) addCheck(inspection, table, check);
  declared.forEach((column, index) => gatherEvidence(inspection, table, columns[index]!, column));
  scanRows(inspection, table);
  return table;
}

// Leaves out a generated column whose SQL the compiler would refuse, and then those that depend on it.
function computable(inspection: Inspection, table: string, columns: Declared[]): Declared[] {
  for (const column of columns) {
    if (column.generated === undefined) continue;
    const { sql, fault } = inspection.trial.expression(column.generated, table, namesOf(columns), 'AS');
    if (fault === undefined) column.generated = sql;
    else {
      inspection.note(`The generated column ${table}.${column.name} is left out: ${fault}.`);
      return computable(
        inspection,
        table,
        columns.filter((other) => other !== column),
      );
    }
  }
  return columns;
}

function readColumn({ note }: Inspection, table: string, declared: Declared): TableColumn {
  const { name, collate = 'binary', generated, notNullConflict } = declared;
  const isKnown = COLLATIONS.includes(collate);
  if (!isKnown)
    note(`${table}.${name} has the collation ${collate}, which only its own program knows. It is left out.`);
  if (notNullConflict)
    note(
      `${table}.${name} is NOT NULL ON CONFLICT ${notNullConflict.toUpperCase()}. The model has a plain NOT NULL.`,
    );
  return {
    name,
    fieldName: '',
    doc: declared.comments,
    type: 'any',
    nullable: !declared.notnull && !declared.pk,
    sqlType: oneLine(declared.type),
    checks: [],
    collate: isKnown && collate !== 'binary' ? collate : undefined,
    ...(generated !== undefined && { generated: { sql: generated, stored: declared.hidden === 3 } }),
  };
}

function addCheck(
  { trial, note }: Inspection,
  table: PulledTable,
  check: string,
  column?: TableColumn,
): void {
  const { sql, fault } = trial.expression(check, table.name, namesOf(table.columns));
  if (fault !== undefined) return note(`The CHECK (${check}) of ${table.name} is left out: ${fault}.`);
  const listed = listedValues(sql);
  const owner = (listed && findNamed(table.columns, listed.name)) ?? column ?? table;
  owner.checks.push(sql);
}

/** The parts of `name IN ('a', 'b')`, if that is all there is to a check. */
export function listedValues(check: string): { name: string; values: (string | number)[] } | undefined {
  let nodes: SqlNode[] = topNodes(check);
  while (nodes.length === 1 && nodes[0]!.inner) nodes = nodes[0]!.inner;
  const [subject, operator, list] = nodes;
  if (nodes.length !== 3 || operator!.word !== 'IN' || !/word|quoted/.test(subject!.kind)) return undefined;
  const values = itemsIn(list).map((item) => {
    if (item.length === 1 && item[0]!.kind === 'string') return unquote(item[0]!);
    const text = sqlOf(check, item);
    return /^-?\d{1,15}$/.test(text) ? Number(text) : undefined;
  });
  const isUniform = values.every((value) => value !== undefined && typeof value === typeof values[0]);
  if (!isUniform || values.length === 0) return undefined;
  return { name: unquote(subject!), values: [...new Set(values as (string | number)[])] };
}

function gatherEvidence(
  inspection: Inspection,
  table: PulledTable,
  column: TableColumn,
  info: StoredColumn,
): void {
  const sample = new Sample();
  sample.members = column.checks
    .map(listedValues)
    .find((list) => list && foldCase(list.name) === foldCase(column.name))?.values;
  const isFlag = sample.members?.toSorted().join() === '0,1' || /^(true|false)$/i.test(info.dflt_value ?? '');
  const isJson = column.checks.some((check) => /^json_valid ?\([^()]*\)$/i.test(check));
  const rowid = table.rowid && column === table.key[0];
  inspection.evidence.set(column, {
    name: column.name,
    declared: info.type,
    sample,
    strict: table.strict,
    rowid,
    isLocal: LOCAL_TIME.test(info.dflt_value ?? ''),
    implied: isFlag ? 'boolean' : isJson ? 'json' : undefined,
  });
  // SQLite ignores the default of a rowid.
  if (info.dflt_value === null || rowid) return;

  const { trial, note } = inspection;
  const written = oneLine(info.dflt_value);
  // A lone name is a default too: SQLite takes it for text.
  const isLone = topNodes(written).length === 1;
  const isConstant = isLone
    ? !/^(current_|\()/i.test(written)
    : /^([+-]? ?[\d.]+(e[+-]?\d+)?|[+-]?0x\w+|x'\w*')$/i.test(written);
  const { sql, fault } = isConstant
    ? { sql: written }
    : trial.try(written, (strict) => trial.database.exec(`SELECT ${strict}`));
  const affinity = table.strict && /^ANY$/i.test(info.type) ? '' : affinityOf(info.type);
  const result =
    sql === undefined ? { fault: fault! } : trial.defaultValue(isConstant ? sql : `(${sql})`, affinity);
  if (result.fault !== undefined)
    return note(`The default of ${table.name}.${column.name} is left out: ${result.fault}.`);
  // The next row may take the default, so the type must read that too.
  if (result.value !== null) sample.add(result.value);
  if (!isConstant) column.defaultSql = sql;
  else if (typeof result.value === 'number' && !Number.isFinite(result.value)) column.defaultSql = sql;
  else column.default = result.value ?? undefined;
}

function scanRows({ source, evidence, note }: Inspection, { name, columns }: PulledTable): void {
  const samples = columns.map((column) => evidence.get(column)!.sample);
  const sql = `SELECT ${namesOf(columns).map(quote).join(', ')} FROM main.${quote(name)} NOT INDEXED`;
  const fault = refusalOf(() =>
    source.scan(sql, (row) => samples.forEach((sample, index) => sample.add(row[index]))),
  );
  if (fault !== undefined) note(`Not every row of ${name} could be read (${fault}), so check its types.`);
  columns.forEach((column, index) => {
    if (samples[index]!.hasNull) column.nullable = true;
    if (samples[index]!.hasBadText)
      note(
        `${name}.${column.name} holds text that is not valid UTF-8, and reading those rows throws. Correct them, or read CAST(${quote(column.name)} AS BLOB).`,
      );
  });
}
