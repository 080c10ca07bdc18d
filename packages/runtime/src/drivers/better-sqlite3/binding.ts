import { RowlensError } from '../../errors.js';
import { messageOf } from '../../messages.js';
import type { Binding, NativeHandle, OpenBinding } from '../native/binding.js';

interface LibraryStatement extends NativeHandle {
  readonly reader: boolean;
  raw(): this;
}

interface LibraryDatabase {
  readonly inTransaction: boolean;
  prepare(sql: string): LibraryStatement;
  function(name: string, options: object, body: unknown): void;
  exec(script: string): void;
  defaultSafeIntegers(): void;
  unsafeMode(): void;
  serialize(): Uint8Array;
  close(): void;
}

type Library = new (source: string | Buffer, options?: { readonly: boolean }) => LibraryDatabase;

// The library names result codes. These are the ones that Rowlens tells apart.
const RESULT_CODES: Record<string, number> = {
  BUSY: 5,
  LOCKED: 6,
  READONLY: 8,
  IOERR: 10,
  CORRUPT: 11,
  FULL: 13,
  CANTOPEN: 14,
  CONSTRAINT: 19,
  NOTADB: 26,
  CONSTRAINT_CHECK: 275,
  CONSTRAINT_FOREIGNKEY: 787,
  CONSTRAINT_NOTNULL: 1299,
  CONSTRAINT_PRIMARYKEY: 1555,
  CONSTRAINT_TRIGGER: 1811,
  CONSTRAINT_UNIQUE: 2067,
  CONSTRAINT_ROWID: 2579,
};

export async function loadBetterSqlite3(): Promise<OpenBinding> {
  let Database: Library;
  try {
    Database = (await import('better-sqlite3')).default as Library;
  } catch (cause) {
    throw unavailable('could not be imported', 'Run npm install better-sqlite3@12', cause);
  }
  try {
    // The native part loads with the first database.
    new Database(':memory:').close();
  } catch (cause) {
    throw unavailable(
      `is not built for Node ${process.versions.node}`,
      'Allow its install script and run npm rebuild better-sqlite3',
      cause,
    );
  }
  return (source, readonly) => {
    try {
      return bindingOf(new Database(typeof source === 'string' ? source : Buffer.from(source), { readonly }));
    } catch (error) {
      throw withErrcode(error);
    }
  };
}

function bindingOf(db: LibraryDatabase): Binding {
  db.defaultSafeIntegers();
  // Lifts the library's ban on other statements while one is stepped. The engine keeps streams consistent itself.
  db.unsafeMode();
  return {
    prepare: (sql) => {
      const handle = db.prepare(sql);
      return { handle: handle.reader ? handle.raw() : handle, returnsRows: handle.reader };
    },
    define: (name, body) => db.function(name, { varargs: true, directOnly: true, safeIntegers: true }, body),
    exec: (script) => db.exec(script),
    inTransaction: () => db.inTransaction,
    export: () => db.serialize(),
    close: () => db.close(),
    withErrcode,
  };
}

function withErrcode(error: unknown): unknown {
  const [, extended, primary] = /^SQLITE_(([A-Z]+).*)/.exec((error as { code?: string }).code ?? '') ?? [];
  const errcode = RESULT_CODES[extended!] ?? RESULT_CODES[primary!];
  return errcode ? Object.assign(error as Error, { errcode }) : error;
}

function unavailable(problem: string, fix: string, cause: unknown): RowlensError {
  const reason = messageOf(cause).split('\n', 1)[0];
  return new RowlensError(
    'DRIVER_UNAVAILABLE',
    `The better-sqlite3 package ${problem} (${reason}). ${fix}, or use sqlJs({ file }), which needs no native build.`,
    { cause },
  );
}
