import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { RowlensError, invalidArgument } from '../../errors.js';
import { show } from '../../messages.js';
import type { Binding, NativeHandle, OpenBinding } from '../native/binding.js';

interface LibraryStatement extends NativeHandle {
  setReadBigInts(enabled: boolean): void;
  setReturnArrays(enabled: boolean): void;
}

interface LibraryDatabase {
  readonly isTransaction: boolean;
  prepare(sql: string): LibraryStatement;
  function(name: string, options: object, body: unknown): void;
  exec(script: string): void;
  serialize?(): Uint8Array;
  deserialize?(bytes: Uint8Array): void;
  close(): void;
}

interface Library {
  DatabaseSync: new (file: string, options: object) => LibraryDatabase;
  StatementSync: { prototype: Partial<LibraryStatement> };
}

export function loadNodeSqlite(): OpenBinding {
  // Looked up rather than imported, so that this module loads on every Node.
  const library = process.getBuiltinModule?.('node:sqlite') as Library | undefined;
  if (!library?.StatementSync.prototype.setReturnArrays) {
    throw new RowlensError(
      'DRIVER_UNAVAILABLE',
      `nodeSqlite() needs the node:sqlite of Node 22.16 or later, and this is Node ${process.versions.node}. Upgrade Node, or use betterSqlite3({ file }) or sqlJs({ file }).`,
    );
  }
  // Asked of an empty database, because a statement on the real one could find it locked.
  const probe = new library.DatabaseSync(':memory:', {});
  const cutsText = Object.values(probe.prepare('SELECT char(0)').get()!)[0] === '';
  probe.close();
  return (source, readOnly) => {
    const isPath = typeof source === 'string';
    const db = new library.DatabaseSync(isPath ? source : ':memory:', { readOnly, defensive: false });
    if (isPath) return bindingOf(db, cutsText);
    if (!db.deserialize) {
      db.close();
      throw invalidArgument(
        `Node ${process.versions.node} cannot load data into ':memory:'. Give nodeSqlite() a file, or use sqlJs({ data }).`,
      );
    }
    db.deserialize(source);
    return bindingOf(db, cutsText);
  };
}

function bindingOf(db: LibraryDatabase, cutsText: boolean): Binding {
  return {
    check: cutsText ? refuseNul : undefined,
    prepare: (sql) => {
      const handle = db.prepare(sql);
      handle.setReadBigInts(true);
      handle.setReturnArrays(true);
      return { handle, returnsRows: handle.columns().length > 0 };
    },
    define: (name, body) =>
      db.function(name, { varargs: true, directOnly: true, useBigIntArguments: true }, body),
    exec: (script) => db.exec(script),
    inTransaction: () => db.isTransaction,
    export: () => db.serialize?.() ?? exportThroughFile(db),
    close: () => db.close(),
    withErrcode: (error) => error,
  };
}

// Node 22 stores such text whole, but cuts it at the NUL when reading.
function refuseNul(value: unknown): void {
  if (typeof value !== 'string' || !value.includes('\0')) return;
  throw new RowlensError(
    'INVALID_VALUE',
    `${show(value)} holds a NUL character, where the node:sqlite of Node ${process.versions.node} cuts text. Use Node 24 or another driver, or store it as a blob.`,
  );
}

function exportThroughFile(db: LibraryDatabase): Uint8Array {
  const folder = mkdtempSync(path.join(tmpdir(), 'rowlens-'));
  try {
    const copy = path.join(folder, 'export.db');
    db.prepare('VACUUM INTO ?').run(copy);
    return readFileSync(copy);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
