import type { Driver } from '../driver.js';
import { openNative } from '../native/open.js';
import type { NativeOptions } from '../native/options.js';
import { loadBetterSqlite3 } from './binding.js';

export type { NativeOptions as BetterSqlite3Options };

/** A file on native SQLite, through the `better-sqlite3` package. A commit is on the disk when it returns. */
export function betterSqlite3(options: NativeOptions): Driver {
  return { name: 'better-sqlite3', open: () => openNative('betterSqlite3', options, loadBetterSqlite3) };
}
