// SQL functions on a WebAssembly build of SQLite. This is no method of the connection, so that a bundle of
// `rowlens/core` leaves it out. The libraries' own ways round integers past 2^53 and cut text at a NUL.
import { decodeUtf8, encodeUtf8 } from '../../cursor/utf8.js';
import type { SqlValue } from '../../model/decorators.js';
import type { Connection, DefinedFunction } from '../driver.js';
import { SCRATCH_BYTES, type WasmApi } from './api.js';
import type { WasmConnection } from './connection.js';
import { withSparePacker } from './statement.js';

type Callback = (...args: number[]) => void;

/** How sql.js, and how sqlite-wasm, give a JavaScript function an address and free it. */
interface Library {
  addFunction?(callback: Callback, signature: string): number;
  removeFunction?(address: number): void;
  installFunction?(callback: Callback, signature: string): number;
  uninstallFunction?(address: number): void;
}

const SQLITE_INTEGER = 1;
const SQLITE_FLOAT = 2;
const SQLITE_TEXT = 3;
const SQLITE_NULL = 5;
const SQLITE_UTF8 = 1;
const SQLITE_DETERMINISTIC = 0x800;
const SQLITE_TRANSIENT = -1;
const FAILED = 'A function failed';

const bridges = /* @__PURE__ */ new WeakMap<WasmApi, FunctionBridge>();

export function isWasm(connection: Connection): connection is WasmConnection {
  return 'api' in connection;
}

export function defineWasmFunction({ api, db }: WasmConnection, defined: DefinedFunction): void {
  if (!bridges.has(api)) bridges.set(api, new FunctionBridge(api));
  bridges.get(api)!.define(db, defined);
}

class FunctionBridge {
  private readonly api: WasmApi;
  private readonly library: Library;
  /** The address of what SQLite calls when a connection no longer needs a function. */
  private readonly release: number;
  private readonly spareScratch: number[] = [];
  private failure: Error | undefined = undefined;

  constructor(api: WasmApi) {
    this.api = api;
    const library = (this.library = api.exports.module as Library);
    this.release = this.addressOf(
      (address) => (library.removeFunction ?? library.uninstallFunction)!(address),
      'vi',
    );
    // An error cannot be thrown through SQLite, so it waits here for the statement to fail.
    const lastError = api.lastError.bind(api);
    api.lastError = (db) => {
      const [error, { failure }] = [lastError(db), this];
      this.failure = undefined;
      return (error.message === FAILED && failure) || error;
    };
  }

  define(db: number, { name, count, deterministic, body }: DefinedFunction): void {
    const address = this.addressOf(
      (context, length, values) => this.respond(body, context, length, values),
      'viii',
    );
    const flags = SQLITE_UTF8 | (deterministic ? SQLITE_DETERMINISTIC : 0);
    const status = this.api.withText(name, (text) =>
      this.c('sqlite3_create_function_v2', db, text, count, flags, address, address, 0, 0, this.release),
    );
    if (status !== 0) throw this.api.lastError(db);
  }

  private respond(body: DefinedFunction['body'], context: number, length: number, values: number): void {
    const { api } = this;
    // The statement that called may be a script in the scratch block, or have half of its rows in the packer. The
    // function may need both for another database.
    const { scratch } = api;
    try {
      api.scratch = this.spareScratch.pop() ?? api.malloc(SCRATCH_BYTES);
      const given: SqlValue[] = [];
      for (let at = 0; at < length; at++) given.push(this.read(api.view().getUint32(values + at * 4, true)));
      this.write(
        context,
        withSparePacker(() => body(...given)),
      );
    } catch (error) {
      this.failure = error as Error;
      // With no memory for a block of its own, the script may be overwritten: it ends here anyway.
      api.withText(FAILED, (text) => this.c('sqlite3_result_error', context, text, -1));
    } finally {
      if (api.scratch !== scratch) this.spareScratch.push(api.scratch);
      api.scratch = scratch;
    }
  }

  private read(value: number): SqlValue {
    const type = this.c('sqlite3_value_type', value);
    if (type === SQLITE_NULL) return null;
    if (type <= SQLITE_FLOAT) {
      const number = this.c('sqlite3_value_double', value);
      if (type === SQLITE_FLOAT || Number.isSafeInteger(number)) return number;
    }
    // sql.js has no value_int64, but the text of an integer is exact.
    const start = this.c(type > SQLITE_TEXT ? 'sqlite3_value_blob' : 'sqlite3_value_text', value);
    const length = this.c('sqlite3_value_bytes', value);
    if (start === 0 && (length > 0 || type <= SQLITE_TEXT)) throw new Error('out of memory');
    const bytes = (): Uint8Array => this.api.heap().slice(start, start + length);
    if (type > SQLITE_TEXT) return bytes();
    const text = decodeUtf8(this.api.view(), start, length) ?? new TextDecoder().decode(bytes());
    return type === SQLITE_INTEGER ? BigInt(text) : text;
  }

  private write(context: number, value: SqlValue): unknown {
    if (value === null) return this.c('sqlite3_result_null', context);
    if (typeof value === 'bigint' || Number.isSafeInteger(value))
      return this.c('sqlite3_result_int64', context, BigInt(value as number));
    if (typeof value === 'number') return this.c('sqlite3_result_double', context, value);
    const { api } = this;
    const start = api.borrow(value.length * (typeof value === 'string' ? 3 : 1));
    if (typeof value === 'string')
      this.c('sqlite3_result_text', context, start, encodeUtf8(value, api.heap(), start), SQLITE_TRANSIENT);
    else {
      api.heap().set(value, start);
      this.c('sqlite3_result_blob', context, start, value.length, SQLITE_TRANSIENT);
    }
    return api.giveBack(start);
  }

  private addressOf(callback: Callback, signature: string): number {
    return (this.library.addFunction ?? this.library.installFunction)!(callback, signature);
  }

  private c(name: string, ...args: (number | bigint)[]): number {
    return (this.api.exports.find(name) as (...args: unknown[]) => number)(...args);
  }
}
