import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { nodeSqlite } from 'rowlens/node-sqlite';
import { sqlJs } from 'rowlens/sql.js';

/** By the name of what each requires, as `testWith` takes it. */
export const fileDrivers = { sqlJs, betterSqlite3, nodeSqlite };
