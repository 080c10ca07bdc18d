import type { Sqlite3Static } from '@sqlite.org/sqlite-wasm';
import { RowlensError } from '../../errors.js';
import { messageOf } from '../../messages.js';
import { WasmApi } from '../wasm/api.js';

export interface SqliteWasm {
  readonly sqlite3: Sqlite3Static;
  readonly api: WasmApi;
}

type Init = (options?: { locateFile?: (() => string) | undefined }) => Promise<Sqlite3Static>;

// The file pool is told to keep its files when it fails to start. An older one might delete them.
const OLDEST_VERSION = 3_055_000;
const INSTALL = 'npm install @sqlite.org/sqlite-wasm@3.55.0-build1';

let loading: Promise<SqliteWasm> | undefined;

/** `driver` names the function that asks, for messages. */
export function loadSqliteWasm(driver: string, wasm?: string | URL): Promise<SqliteWasm> {
  return (loading ??= load(driver, wasm).catch((error: unknown) => {
    loading = undefined;
    throw error;
  }));
}

async function load(driver: string, wasm?: string | URL): Promise<SqliteWasm> {
  const sqlite3 = await start(driver, await importPeer(driver), wasm);
  const { libVersion, libVersionNumber } = sqlite3.version;
  if (libVersionNumber < OLDEST_VERSION)
    throw unavailable(
      `${driver}() needs @sqlite.org/sqlite-wasm 3.55 or later, not ${libVersion}. Run ${INSTALL}.`,
    );
  const { exports, memory } = sqlite3.wasm as unknown as {
    exports: Record<string, unknown>;
    memory: WebAssembly.Memory;
  };
  return {
    sqlite3,
    api: new WasmApi({ module: sqlite3.wasm, find: (name) => exports[name], buffer: () => memory.buffer }),
  };
}

async function importPeer(driver: string): Promise<Init> {
  try {
    const { default: init } = await import('@sqlite.org/sqlite-wasm');
    // Some bundlers put an empty module in the place of a missing optional peer.
    if (typeof init !== 'function') throw new Error('the module is empty');
    return init;
  } catch (cause) {
    throw unavailable(
      `${driver}() could not load @sqlite.org/sqlite-wasm (${messageOf(cause)}). Run ${INSTALL}.`,
      cause,
    );
  }
}

async function start(driver: string, init: Init, wasm?: string | URL): Promise<Sqlite3Static> {
  try {
    return await init({ locateFile: wasm === undefined ? undefined : () => String(wasm) });
  } catch (cause) {
    throw unavailable(
      `@sqlite.org/sqlite-wasm could not start (${messageOf(cause)}). Bundle with the rowlens/rollup plugin, or pass ${driver}({ wasm }) the URL of its sqlite3.wasm.`,
      cause,
    );
  }
}

export function unavailable(message: string, cause?: unknown): RowlensError {
  return new RowlensError('DRIVER_UNAVAILABLE', message, cause === undefined ? undefined : { cause });
}

// sqlite-wasm's own errors carry SQLite's result code under another name.
export function withErrcode(error: unknown): unknown {
  return error instanceof Error && 'resultCode' in error
    ? Object.assign(error, { errcode: error.resultCode })
    : error;
}
