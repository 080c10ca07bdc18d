import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import { conform } from './conform.js';
import { newFile } from './folders.js';

conform({ driver: (options) => sqlJs({ file: newFile(), ...options }), durable: true });

test.run();
