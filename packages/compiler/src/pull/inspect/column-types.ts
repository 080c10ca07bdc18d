// Settles the type of every table's columns. Both ends of a foreign key need the same one.
import { affinityOf } from '@rowlens/runtime/shared';
import { formFault } from '../../check/forms/form-fault.js';
import { FormTracer } from '../../check/forms/tracer.js';
import { sqlTypeFault } from '../../check/sql-types.js';
import {
  indexedColumns,
  isDateType,
  valueTypeOf,
  type FieldType,
  type PulledTable,
  type TableColumn,
} from '../pulled.js';
import { accepts, rankTypes, settleType, type Evidence } from './field-types.js';
import type { Inspection } from './inspection.js';
import { relationOf } from './relation.js';
import { listedValues } from './tables.js';

export function settleColumns(inspection: Inspection, tables: readonly PulledTable[]): void {
  const evidenceOf = (column: TableColumn): Evidence => inspection.evidence.get(column)!;
  const keys = tables.flatMap(({ foreignKeys }) => foreignKeys);
  const referring = new Set(keys.flatMap(({ columns }) => columns));
  for (const column of [...referring, ...tables.flatMap((table) => indexedColumns(table, true).flat())])
    if (column) evidenceOf(column).identifies = true;

  const groups = new Map(tables.flatMap(({ columns }) => columns.map((column) => [column, [column]])));
  for (const { columns, keys: targets } of keys)
    columns.forEach((column, index) => {
      const merged = [...new Set([...groups.get(targets[index]!)!, ...groups.get(column)!])];
      for (const member of merged) groups.set(member, merged);
    });

  for (const group of new Set(groups.values())) {
    // The column that the others refer to has the first say.
    const members = group.toSorted((a, b) => +referring.has(a) - +referring.has(b)).map(evidenceOf);
    const wanted = members.flatMap(rankTypes).filter((type) => type !== 'any');
    const suits = (some: typeof members): FieldType | undefined =>
      wanted.find((type) => some.every((member) => accepts(member, type)));
    const rowids = members.filter(({ rowid }) => rowid);
    const type = suits(members) ?? suits(rowids.length > 0 ? rowids : members.slice(0, 1)) ?? 'any';
    for (const column of group) {
      const evidence = evidenceOf(column);
      settleType(column, accepts(evidence, type) ? type : 'any', evidence);
    }
  }

  for (const table of tables) settleGeneratedDates(inspection, table);
  for (const table of tables)
    for (const column of table.columns) {
      const { rowid, sample } = evidenceOf(column);
      if (!rowid) listMembers(column, sample.members);
      keepSqlType(inspection, table, column);
    }
}

/** A generated column's SQL may show another form than its name or declared type suggests. */
function settleGeneratedDates(inspection: Inspection, table: PulledTable): void {
  for (const column of table.columns) {
    if (!column.generated || !isDateType(column.type)) continue;
    const origins = new FormTracer([relationOf(table)]).generated(table.name, column.generated.sql);
    const fault = formFault(origins, valueTypeOf(column));
    if (!fault) continue;
    const evidence = inspection.evidence.get(column)!;
    settleType(column, fault.form && accepts(evidence, fault.form) ? fault.form : 'any', evidence);
    // Columns that were found right may read this one.
    return settleGeneratedDates(inspection, table);
  }
}

// A union of literals brings its own CHECK.
function listMembers(column: TableColumn, members: (string | number)[] | undefined): void {
  if (!members || column.collate || column.type !== (typeof members[0] === 'string' ? 'text' : 'int')) return;
  column.values = members;
  const index = column.checks.findIndex((check) => listedValues(check)?.values.join() === members.join());
  column.checks.splice(index, 1);
}

function keepSqlType({ note }: Inspection, table: PulledTable, column: TableColumn): void {
  const declared = column.sqlType!;
  const isOnlyKey = table.key.length === 1 && table.key[0] === column;
  // INTEGER PRIMARY KEY DESC is no rowid, and without its DESC only another spelling keeps it so.
  if (isOnlyKey && !table.rowid && !table.withoutRowid && /^INTEGER$/i.test(declared)) column.sqlType = 'INT';
  // The compiler takes a `number` key with an integer type for an Int.
  if (table.key.includes(column) && column.type === 'real' && affinityOf(declared) === 'INTEGER')
    column.type = 'any';

  const fault = (sqlType: string): string | undefined =>
    sqlTypeFault(sqlType, valueTypeOf(column), table.strict);
  if (!fault(declared)) return;
  const affinity = affinityOf(declared);
  column.sqlType = fault(affinity) ? undefined : affinity;
  const reason = column.sqlType
    ? 'which a model cannot spell'
    : "under which SQLite turns text such as '007' into a number";
  note(
    `${table.name}.${column.name} is declared ${declared}, ${reason}. The model declares it ${column.sqlType ?? 'TEXT'}.`,
  );
}
