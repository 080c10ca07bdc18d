import type { Driver } from '../driver.js';
import { fetchPrebuilt, type PrebuiltOption } from '../prebuilt.js';
import { SqlJsConnection } from './connection.js';
import { loadSqlJs } from './module.js';

/** Options of `sqlJs`. */
export interface SqlJsOptions extends PrebuiltOption {
  /** Where sql.js's .wasm file is, or its bytes, for bundlers other than Rollup and Vite. */
  wasm?: string | URL | Uint8Array;
}

/** SQLite as WebAssembly, which needs no native build. With no options the database lives in memory. */
export function sqlJs(options: SqlJsOptions = {}): Driver {
  return {
    name: 'sql.js',
    open: async () => new SqlJsConnection(await loadSqlJs(options.wasm), await fetchPrebuilt(options.data)),
  };
}
