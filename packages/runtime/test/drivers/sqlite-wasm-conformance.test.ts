import { sqliteWasm } from 'rowlens/sqlite-wasm';
import { test } from 'uvu';
import { conform } from './conform.js';

conform({ driver: sqliteWasm, durable: false });

test.run();
