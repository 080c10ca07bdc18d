import { nodeSqlite } from 'rowlens/node-sqlite';
import { test } from 'uvu';
import { hasNodeSqlite } from './available.js';
import { conform } from './conform.js';
import { newFile } from './folders.js';

conform({ driver: (options) => nodeSqlite({ file: newFile(), ...options }), durable: true }, hasNodeSqlite);

test.run();
