import { nodeSqlite } from 'rowlens/node-sqlite';
import { test } from 'uvu';
import { conform } from './conform.js';
import { newFile } from './folders.js';

conform({ driver: (options) => nodeSqlite({ file: newFile(), ...options }), durable: true }, 'nodeSqlite');

test.run();
