export { Attribute, Entity, Ignore, Query, Relationship, View } from './model/decorators.js';
export type { Codec, Int, SqlValue } from './model/decorators.js';

export { OpenHelper, type OpenOptions } from './open/open-helper.js';
export type { SqlFunctions } from './open/sql-functions.js';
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
export type { Condition, Expression, OptionalCondition } from './query/expression.js';
export type { Ordering } from './query/ordering.js';
export type { Param } from './query/param.js';
export { cte, recursive, subquery } from './query/derived-tables.js';
export { avg, count, groupConcat, max, min, sum } from './query/expressions/aggregates.js';
export { caseWhen } from './query/expressions/case-when.js';
export { and, exists, ifDefined, not, onlyIf, or } from './query/expressions/conditions.js';
export { convertDate, datePart, truncateDate } from './query/expressions/dates.js';
export { jsonPath } from './query/expressions/json-path.js';
export { literal } from './query/expressions/literal.js';
export { abs, cast, coalesce, concat, length, lower, nullIf } from './query/expressions/scalars.js';
export { round, substr, trim, upper } from './query/expressions/scalars.js';
export { tuple } from './query/expressions/tuple.js';
export { cumeDist, denseRank, ntile, percentRank, rank, rowNumber } from './query/expressions/windows.js';
export { firstValue, lag, lastValue, lead } from './query/expressions/windows.js';
export type { DerivedTable } from './query/query-types.js';
export { highlight, relevance, snippet } from './query/search/excerpts.js';
export type { TextPart } from './query/search/text-parts.js';
export type { EntityQuery, SelectQuery } from './query/select-query.js';
export { sql, type Sql } from './query/sql-template.js';
