// What `rowlens pull` and `rowlens plan` need to open a copy of a database, look into it and upgrade it.
export { CoreDatabase } from './api/core-database.js';
export {
  readColumns,
  findNamed,
  queryNumber,
  readObjects,
  type SchemaObject,
  type StoredColumn,
} from './catalog/catalog.js';
export { wordOf, wordsOf } from './catalog/create-text.js';
export { isVirtual } from './catalog/differences.js';
export { readStoredSchema, storedSchemaOf } from './catalog/stored-schema.js';
export { readCell, step } from './cursor/rows.js';
export type { Connection } from './drivers/driver.js';
export { fileError } from './drivers/files/file-errors.js';
export { locate, sizeOf, stampOf } from './drivers/files/locate.js';
export { readWholeFile } from './drivers/files/read-database.js';
export { checkImage } from './drivers/prebuilt.js';
export { sqlJs as portableSqlJs } from './drivers/sql-js/index.js';
export { sqlJs } from './drivers/sql-js/node.js';
export { OpenHelper, checkOpenOptions, type OpenOptions } from './open/open-helper.js';
export { defineFunctions, type SqlFunctions } from './open/sql-functions.js';
export type { Migration } from './upgrade/migration.js';
export { upgrade, type Upgrade } from './upgrade/upgrade.js';

// `plan` gives these to the user's modules, so that their entities and errors are of the classes above.
export * as mainEntry from './index.js';
export * as internalEntry from './internal.js';
