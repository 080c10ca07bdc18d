import type { Driver } from '../driver.js';
import { openNative } from '../native/open.js';
import type { NativeOptions } from '../native/options.js';
import { loadNodeSqlite } from './binding.js';

export type { NativeOptions as NodeSqliteOptions };

/** A file on the SQLite built into Node 22.16 and later. A commit is on the disk when it returns. */
export function nodeSqlite(options: NativeOptions): Driver {
  return { name: 'node:sqlite', open: () => openNative('nodeSqlite', options, loadNodeSqlite) };
}
