import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { nodeSqlite } from 'rowlens/node-sqlite';
import { sqlJs } from 'rowlens/sql.js';
import { hasBetterSqlite3, hasNodeSqlite } from './available.js';

export const fileDrivers = { sqlJs, betterSqlite3, nodeSqlite };

export const available = { sqlJs: true, betterSqlite3: hasBetterSqlite3, nodeSqlite: hasNodeSqlite };
