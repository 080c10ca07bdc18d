// All that a model's `fullText` does at run time. Only the generated code of such a model reaches this file, and the
// rest of the runtime calls it through the table's definition, so a bundle that searches nothing holds none of it.
import type { CoreDatabase } from '../api/core-database.js';
import { queryNumber } from '../catalog/catalog.js';
import { schemaMismatch, type IndexChecker } from '../catalog/differences.js';
import { differentIndexes, indexStates } from '../catalog/search/index-state.js';
import { readStoredSchema } from '../catalog/stored-schema.js';
import { RowlensError } from '../errors.js';
import { messageOf } from '../messages.js';
import { searchName, type FullTextDefinition } from '../model/full-text.js';
import type { Schema } from '../model/schema.js';
import { searchSql } from '../query/search/search-sql.js';
import type { Searcher } from '../query/search/search-types.js';
import { withSearch } from '../query/search/with-search.js';
import { buildIndexes } from '../upgrade/search/build-indexes.js';
import { detachIndexes, type IndexBuilder } from '../upgrade/search/drop-indexes.js';
import type { Hooks } from './open-database.js';

/** What opening asks of a model's `fullText`. */
export interface IndexOpener {
  /** Changes `hooks`, so that they also keep every index of the model. Throws if the driver has no FTS5. */
  open(db: CoreDatabase, hooks: Hooks): void;
}

export function fullText(definition: FullTextDefinition): FullTextDefinition {
  const code: FullTextDefinition & Searcher & IndexChecker & IndexBuilder & IndexOpener = {
    ...definition,
    withSearch,
    searchSql,
    differences: (db) =>
      differentIndexes(indexStates(db).filter(({ sql }) => sql.schema.definition.fullText === code)),
    build: buildIndexes,
    open,
  };
  return code;
}

// Each entity with an index asks, and the first answers for all.
const changed = /* @__PURE__ */ new WeakSet<Hooks>();

function open(db: CoreDatabase, hooks: Hooks): void {
  if (changed.has(hooks)) return;
  changed.add(hooks);
  checkDriver(db);
  const own = { ...hooks };
  hooks.create = () => {
    buildIndexes(db);
    own.create();
  };
  hooks.upgrade = (...args) => {
    detachIndexes(db);
    own.upgrade(...args);
    buildIndexes(db);
  };
  hooks.open = () => {
    checkIndexes(db);
    return own.open();
  };
}

function checkDriver(db: CoreDatabase): void {
  // Any SQLite with FTS5 has this function, and some may not be asked for their modules.
  try {
    db.engine.connection.prepare('SELECT fts5_source_id()').finalize();
  } catch (cause) {
    if (!messageOf(cause).includes('no such function')) return;
    const { entity } = db.schemas.find(({ definition }) => definition.fullText)!.definition;
    throw new RowlensError(
      'DRIVER_UNAVAILABLE',
      `${entity} has fullText, which needs SQLite's FTS5, and this driver has none: sql.js is built without it. Open the database with sqliteWasm(), opfs(), betterSqlite3() or nodeSqlite().`,
    );
  }
}

/** For a database that is opened as it is, whose schema is not compared with a stored one. */
function checkIndexes(db: CoreDatabase): void {
  const [states, version] = db.engine.inReadTransaction(
    () => [indexStates(db), queryNumber(db, 'PRAGMA user_version')] as const,
  );
  const fix = `Set version to ${version + 1} to upgrade`;
  // A database that another program made opens as it is, and only a search needs the index.
  const lacking = readStoredSchema(db) ? [] : states.filter(({ state }) => state === 'absent');
  const lines = differentIndexes(states.filter((item) => !lacking.includes(item)));
  if (lines.length > 0) throw schemaMismatch('The database cannot be searched as the model says', lines, fix);
  for (const { sql } of lacking) explainMissingIndex(db, sql.schema, fix);
}

/** Changes the connection, so that a search says what is wrong in place of SQLite's "no such table". */
function explainMissingIndex({ engine: { connection } }: CoreDatabase, schema: Schema, fix: string): void {
  const prepare = connection.prepare.bind(connection);
  connection.prepare = (sql) => {
    try {
      return prepare(sql);
    } catch (cause) {
      if (!messageOf(cause).endsWith(searchName(schema, 'index'))) throw cause;
      const message = `The database has no full-text index of ${schema.definition.name} yet. ${fix}, which makes it.`;
      throw new RowlensError('SCHEMA_MISMATCH', message, { cause });
    }
  };
}
