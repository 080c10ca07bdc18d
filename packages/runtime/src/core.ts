// `rowlens/core`: the open helper, raw SQL and cursors, without the query builder and automatic upgrades.
export { CoreOpenHelper as OpenHelper } from './open/core-open-helper.js';
export type { CoreOpenOptions as OpenOptions } from './open/options.js';
export type { CoreDatabase as Database } from './api/core-database.js';

export { ConstraintError, RowlensError, SaveError } from './errors.js';
export { Cursor } from './cursor/cursor.js';
export type { StreamCursor } from './cursor/stream-cursor.js';
export { sql } from './query/sql-template.js';
