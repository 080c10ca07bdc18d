// Decides what may be dropped.
import { columnsOf, findNamed, findObject, sameName, type SchemaObject } from '../catalog/catalog.js';
import { findKnownAs, namesOf } from '../catalog/names.js';
import type { RecordedTable } from '../catalog/stored-schema.js';
import { listOf, rowCount } from '../messages.js';
import { parseTable, type TableText } from '../sql/create-table.js';
import { quote } from '../sql/identifiers.js';
import { omittedConstraints } from './constraints.js';
import { usersOf } from './dependents.js';
import { refuseAny } from './refusal.js';
import { clauseOf, withoutColumn } from './table-text.js';
import { declares, type Workbench } from './workbench.js';

export interface Drop {
  readonly table: string;
  readonly column?: string;
  /** Only these go, and the table stays. */
  readonly constraints?: readonly string[];
  /** What is new beside it, and so may be the same thing under another name. */
  readonly newcomers: readonly string[];
}

export interface Permissions {
  readonly allowDrop: readonly string[];
  /** Today's model, by whose table names `allowDrop` may go. */
  readonly model: readonly RecordedTable[];
}

export function allows({ allowDrop }: Permissions, name: string): boolean {
  return allowDrop.some((entry) => sameName(entry, name));
}

/** Whether the table was there before any model declared it. */
export function isAdopted(bench: Workbench, wanted: RecordedTable): boolean {
  const entry = findNamed(bench.record(), wanted.name);
  const names = [wanted, entry ?? wanted].flatMap(namesOf);
  return !entry?.statements.length && names.some((name) => findNamed(bench.foreign, name));
}

/** The columns whose values `wanted` has no place for, and an adopted table's constraints that it leaves out. */
export function droppedFrom(bench: Workbench, wanted: RecordedTable): Drop[] {
  const stored = columnsOf(bench.db, wanted.name);
  const { columns } = parseTable(wanted.statements[0]!);
  const newcomers = columns
    .filter(({ name }) => !findNamed(stored, name))
    .map(({ name }) => `${wanted.name}.${name}`);
  const drops = stored
    .filter(({ name, hidden }) => {
      const kept = findNamed(columns, name);
      return !kept || (!hidden && clauseOf(kept.definition, 'generated'));
    })
    .map(({ name }) => ({ table: wanted.name, column: name, newcomers }));
  if (!isAdopted(bench, wanted)) return drops;
  const current = parseTable(findObject(bench.objects(), wanted.name)!.sql);
  const rest = drops.reduce<TableText>((text, { column }) => withoutColumn(text, column), current);
  const constraints = omittedConstraints(rest, wanted).map(({ text }) => text);
  return constraints.length > 0 ? [...drops, { table: wanted.name, constraints, newcomers }] : drops;
}

/** Refuses the drops that are not approved, or that would break something that the model never declared. */
export function approveDrops(
  bench: Workbench,
  drops: readonly Drop[],
  target: readonly RecordedTable[],
  permissions: Permissions,
): void {
  const problems: string[] = [];
  const used: string[] = [];
  const known = [...bench.record(), ...target];
  const goes = ({ owner }: SchemaObject): boolean =>
    drops.some(({ table, column, constraints }) => !column && !constraints && sameName(table, owner));
  let unapproved = false;
  for (const { table, column, constraints, newcomers } of drops) {
    const suffix = constraints ? ':constraints' : column === undefined ? '' : `.${column}`;
    const label = table + suffix;
    const aliases = [findNamed(target, table), findKnownAs(permissions.model, table)].flatMap((entry) =>
      entry && suffix ? namesOf(entry) : [],
    );
    const names = [table, ...aliases].map((name) => name + suffix);
    used.push(...names);
    const approved = names.some((name) => allows(permissions, name));
    const count = bench.count(quote(table) + (column ? ` WHERE ${quote(column)} IS NOT NULL` : ''));
    const stays = constraints ?? (column && findNamed(findNamed(target, table)?.columns, column));
    if (bench.observer) bench.observer.dropping(label, constraints ?? count, approved);
    else if (!approved) {
      unapproved = true;
      const renamed =
        newcomers.length > 0 && !stays
          ? ` If it became ${newcomers.join(' or ')}, add renamedFrom: '${column ?? table}' there.`
          : '';
      problems.push(
        constraints
          ? `${table} has constraints that the model leaves out: ${constraints.join('; ')}. Declare them, or to drop them add '${label}' to allowDrop.`
          : `${label} ${stays ? 'is now generated' : 'is not in the model'}, and ${column ? 'has values in' : 'has'} ${rowCount(count)}.${renamed} To drop the data, add '${label}' to allowDrop.`,
      );
      continue;
    }
    for (const user of stays ? [] : usersOf(bench, table, column)) {
      if (declares(known, user) || goes(user)) continue;
      if (user.type === 'table' && findNamed(target, user.name)) continue;
      if (user.type !== 'table' && allows(permissions, user.name))
        bench.run(`DROP ${user.type.toUpperCase()} IF EXISTS ${quote(user.name)}`);
      else problems.push(stillUsed(user, label));
    }
  }
  const unused = permissions.allowDrop.filter((entry) => !used.some((name) => sameName(name, entry)));
  if (unapproved && unused.length > 0)
    problems.push(
      `Check the spelling in allowDrop: ${listOf(unused.map((name) => `'${name}'`))} matched nothing.`,
    );
  refuseAny(problems);
}

export function stillUsed({ type, name }: SchemaObject, label: string): string {
  return `The ${type} ${name} uses ${label}, which is being dropped. Change or drop it in a step, or add '${name}' to allowDrop.`;
}
