import { columnsOf, findNamed, findObject, sameName, type SchemaObject } from '../catalog/catalog.js';
import { createdName, sameSql } from '../catalog/create-text.js';
import { isVirtual } from '../catalog/differences.js';
import { findRenames } from '../catalog/names.js';
import { recordStatements, type RecordedTable } from '../catalog/stored-schema.js';
import { parseTable } from '../sql/create-table.js';
import { quote } from '../sql/identifiers.js';
import { replaceView } from './dependents.js';
import {
  allows,
  approveDrops,
  droppedFrom,
  isAdopted,
  stillUsed,
  type Drop,
  type Permissions,
} from './drops.js';
import { Refusal, refuseAny } from './refusal.js';
import { rename } from './renames.js';
import { createObject, reshape } from './reshape.js';
import { declares, type Workbench } from './workbench.js';

/** Makes the database what `target` says, and leaves alone what neither it nor the record declares. */
export function reconcile(
  bench: Workbench,
  target: readonly RecordedTable[],
  permissions: Permissions,
): void {
  const tables = target.filter((entry) => !isView(entry));
  const declared = target.flatMap(({ name: owner, statements }) =>
    statements.map((sql) => ({ name: createdName(sql), owner, sql })),
  );
  const existing = (type: SchemaObject['type']): SchemaObject[] =>
    bench.objects().filter((object) => object.type === type);
  const kept = (): RecordedTable[] => {
    const present = existing('table').filter(({ sql }) => !isVirtual(sql));
    return tables.filter(({ name }) => findNamed(present, name));
  };
  const outdated = (type: 'index' | 'view'): SchemaObject[] => {
    const recorded = bench.record();
    return existing(type).filter((object) => {
      const wanted = findNamed(declared, object.name);
      if (!wanted) return declares(recorded, object);
      if (!declares(recorded, object) && !sameName(wanted.owner, object.owner)) {
        throw new Refusal([
          `The model needs the name of the ${type} ${object.name}. Drop or rename that in a step.`,
        ]);
      }
      return !sameSql(wanted.sql, object.sql);
    });
  };

  // Views that are on their way out would stand in the way of renames and drops, and others may lean on them.
  let hollowed = false;
  const hollowViews = (needed: readonly unknown[]): void => {
    if (hollowed || needed.length === 0) return;
    hollowed = true;
    for (const { name } of outdated('view')) {
      if (bench.faultOf(`SELECT * FROM ${quote(name)}`)) continue;
      const columns = columnsOf(bench.db, name).map((column) => `NULL AS ${quote(column.name)}`);
      replaceView(bench, name, `CREATE VIEW ${quote(name)} AS SELECT ${columns.join(', ')}`);
    }
  };
  const dropView = (view: SchemaObject): void => {
    const triggers = existing('trigger').filter(
      ({ name, owner }) => sameName(owner, view.name) && !allows(permissions, name),
    );
    refuseAny(triggers.map((trigger) => stillUsed(trigger, view.name)));
    bench.run(`DROP VIEW ${quote(view.name)}`);
  };

  const tableRenames = findRenames(existing('table'), tables, bench.record());
  hollowViews(tableRenames);
  for (const view of outdated('view')) if (findNamed(tables, view.name)) dropView(view);
  rename(bench, tableRenames);
  for (const { name, columns } of kept()) {
    const renames = findRenames(columnsOf(bench.db, name), columns, findNamed(bench.record(), name)?.columns);
    hollowViews(renames);
    rename(bench, renames, name);
  }

  const recorded = bench.record();
  const present = existing('table');
  const newcomers = tables.filter(({ name }) => !findNamed(present, name)).map(({ name }) => name);
  const isLast = target === permissions.model;
  const droppedTables: Drop[] = present
    .filter(({ name }) => !findNamed(tables, name))
    .filter(
      ({ name }) =>
        findNamed(recorded, name)?.statements.length ||
        findNamed(declared, name) ||
        (isLast && allows(permissions, name)),
    )
    .map(({ name }) => ({ table: name, newcomers }));
  const drops = [...droppedTables, ...kept().flatMap((table) => droppedFrom(bench, table))];
  hollowViews(drops);
  approveDrops(bench, drops, target, permissions);

  for (const { name } of outdated('index')) bench.run(`DROP INDEX ${quote(name)}`);
  for (const { table } of droppedTables) bench.run(`DROP TABLE ${quote(table)}`);
  reshapeAll(bench, kept(), recorded);
  for (const view of outdated('view')) {
    const wanted = findNamed(declared, view.name);
    if (wanted) replaceView(bench, view.name, wanted.sql);
    else dropView(view);
  }
  const objects = bench.objects();
  for (const object of declared) if (!findObject(objects, object.name)) createObject(bench, object);
  for (const sql of recordStatements(target)) bench.run(sql);
}

/** Goes on after a refusal, so that one attempt reports every table. */
function reshapeAll(
  bench: Workbench,
  tables: readonly RecordedTable[],
  recorded: readonly RecordedTable[],
): void {
  const refusals: Refusal[] = [];
  for (const table of tables) {
    const { name, statements, columns } = table;
    // What a step wrote is of no known kind. An adopted table is taken to hold the model's.
    const before = [
      ...(findNamed(recorded, name)?.columns ?? []),
      ...(isAdopted(bench, table) ? columns : []),
    ];
    try {
      reshape(bench, name, parseTable(statements[0]!), { before, after: columns });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
      bench.db.exec('DROP TABLE IF EXISTS rowlens_new');
    }
  }
  if (refusals.length > 0)
    throw new Refusal(
      refusals.map(({ message }) => message),
      refusals[0]!.cause,
    );
}

export function isView({ statements }: RecordedTable): boolean {
  return /^\s*create\s+view/i.test(statements[0] ?? '');
}
