export { Attribute, Entity, Ignore, Query, Relationship, View } from './model/decorators.js';
export type { Codec, Int, SqlValue } from './model/decorators.js';

export { OpenHelper, type OpenOptions } from './open/open-helper.js';
export type { Migration } from './upgrade/migration.js';
export type { MigrationDatabase } from './upgrade/migration-database.js';
export type { Database } from './api/database.js';
export type { LogEntry } from './database/engine.js';
export type { Driver } from './drivers/driver.js';
export { ConstraintError, RowlensError, SaveError, type ErrorCode } from './errors.js';

export { Cursor } from './cursor/cursor.js';
export type { StreamCursor } from './cursor/stream-cursor.js';
export type { EntityClass } from './model/schema.js';

export { alias } from './query/attributes.js';
export type { Condition, Expression } from './query/expression.js';
export type { Ordering } from './query/ordering.js';
export type { Param } from './query/param.js';
export { and, exists, not, or } from './query/functions.js';
export { avg, count, groupConcat, max, min, sum } from './query/functions.js';
export { abs, coalesce, concat, length, lower, round, substr, trim, upper } from './query/functions.js';
export type { EntityQuery, SelectQuery } from './query/select-query.js';
export { sql, type Sql } from './query/sql-template.js';
