// Finds and preserves the indexes, triggers, views and tables that depend on what an upgrade changes.
import { findBrokenObjects } from '../catalog/broken-objects.js';
import { sameName, type SchemaObject } from '../catalog/catalog.js';
import { quote } from '../sql/identifiers.js';
import type { UpgradeContext } from './context.js';

const MARKER_NAME = 'rowlens_dropped';

/**
 * Drops the views and triggers that name something missing, runs `work`, and creates them again. SQLite refuses every
 * rename while one of them exists.
 */
export function withBrokenObjectsDropped(
  context: UpgradeContext,
  run: (sql: string) => void,
  work: () => void,
): void {
  const broken = findBrokenObjects(context.db).filter(({ fault }) => /^no such (table|column)/.test(fault));
  const dropped = context
    .objects()
    .filter(({ type, name, owner }) =>
      broken.some((item) =>
        item.type === 'view' ? sameName(item.name, owner) : item.type === type && item.name === name,
      ),
    );
  for (const { type, name } of [...dropped].reverse())
    run(`DROP ${type.toUpperCase()} IF EXISTS ${quote(name)}`);
  work();
  for (const { sql } of dropped) run(sql);
}

/**
 * The objects that use a table, or one of its columns. A search for the name would also find other things of that
 * name. So this renames it to a marker, sees where SQLite wrote the marker, and undoes the rename.
 */
export function dependentsOf(context: UpgradeContext, table: string, column?: string): SchemaObject[] {
  const objects = context.objects();
  const marked = context.runAndUndo(() => {
    const run = (sql: string): void => context.db.exec(sql);
    const what = column === undefined ? '' : `COLUMN ${quote(column)} `;
    withBrokenObjectsDropped(context, run, () =>
      run(`ALTER TABLE ${quote(table)} RENAME ${what}TO ${MARKER_NAME}`),
    );
    return context.objects().filter(({ sql }) => sql.includes(MARKER_NAME));
  });
  return objects.filter(
    ({ type, name, owner }) =>
      marked.some((object) => object.type === type && object.name === name) &&
      !(sameName(owner, table) && (type === 'table' || column === undefined)),
  );
}

/** Drops a view and creates it from `sql`. Its triggers go with it, so they are created again. */
export function replaceView(context: UpgradeContext, name: string, sql: string): void {
  const triggers = context.objects().filter(({ type, owner }) => type === 'trigger' && sameName(owner, name));
  context.run(`DROP VIEW ${quote(name)}`);
  for (const statement of [sql, ...triggers.map((trigger) => trigger.sql)]) context.run(statement);
}
