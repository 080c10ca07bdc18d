import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { test } from 'uvu';
import { conform } from './conform.js';
import { newFile } from './folders.js';

conform(
  { driver: (options) => betterSqlite3({ file: newFile(), ...options }), durable: true },
  'betterSqlite3',
);

test.run();
