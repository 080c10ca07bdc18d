// This build imports nothing from Node, so it bundles cleanly, and it runs in Node all the same.
import initSqlJs from 'sql.js/dist/sql-wasm-browser.js';
import { RowlensError } from '../../errors.js';
import { messageOf } from '../../messages.js';
import { WasmApi } from '../wasm/api.js';
import { readWasm } from './wasm-file.js';

export interface SqlJsDatabase {
  /** The connection's pointer. */
  db: number;
  export(): Uint8Array;
  close(): void;
}

interface SqlJsModule extends Record<`_${string}`, unknown> {
  Database: new (data?: Uint8Array) => SqlJsDatabase;
  UTF8ToString(pointer: number, length: number): string;
}

export interface SqlJs {
  readonly api: WasmApi;
  readonly Database: SqlJsModule['Database'];
  /** Calls a C function that only this driver needs. */
  call(name: string, ...args: number[]): number;
}

type WasmLocation = string | URL | Uint8Array;

let loading: Promise<SqlJs> | undefined;

export function loadSqlJs(wasm?: WasmLocation): Promise<SqlJs> {
  return (loading ??= load(wasm).catch((cause: unknown) => {
    loading = undefined;
    throw new RowlensError(
      'DRIVER_UNAVAILABLE',
      `sql.js could not start: ${messageOf(cause)}. Bundle with the rowlens/rollup plugin, or pass sqlJs({ wasm }) the location of sql.js/dist/sql-wasm-browser.wasm.`,
      { cause },
    );
  }));
}

async function load(wasm?: WasmLocation): Promise<SqlJs> {
  // Compiled first, because initSqlJs remembers a failure for good.
  const compiled = await WebAssembly.compile(
    wasm instanceof Uint8Array ? wasm.slice() : await readWasm(wasm),
  );
  let memory: WebAssembly.Memory | undefined;
  const module = await new Promise<SqlJsModule>((resolve, reject) => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance) => void,
    ): void => {
      WebAssembly.instantiate(compiled, imports)
        .then((instance) => {
          memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
          done(instance);
        })
        .catch(reject);
    };
    initSqlJs({ instantiateWasm }).then(resolve as (ready: unknown) => void, reject);
  });
  return {
    api: new WasmApi({
      module,
      find: (name) => module[`_${name}`],
      buffer: () => memory?.buffer ?? observeHeap(module),
    }),
    Database: module.Database,
    call: (name, ...args) => (module[`_${name}`] as (...args: number[]) => number)(...args),
  };
}

// When the application started sql.js first, our hook never ran, and sql.js does not export its heap.
// It does take a subarray of the heap to decode text, so watch that one synchronous call.
function observeHeap(module: SqlJsModule): ArrayBufferLike {
  const prototype: Partial<Uint8Array> = Uint8Array.prototype;
  let buffer: ArrayBufferLike | undefined;
  prototype.subarray = function (this: Uint8Array): Uint8Array {
    buffer = this.buffer;
    return new Uint8Array();
  };
  try {
    module.UTF8ToString(1, 0);
  } finally {
    delete prototype.subarray;
  }
  if (!buffer)
    throw new Error('this version of sql.js hides its memory; open Rowlens before calling initSqlJs');
  return buffer;
}
