import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import { conform } from './conform.js';

conform({ driver: sqlJs, durable: false });

test.run();
