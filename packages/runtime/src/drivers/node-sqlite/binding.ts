import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { RowlensError, invalidArgument } from '../../errors.js';
import { show } from '../../messages.js';
import type { Binding, OpenBinding } from '../native/binding.js';
import { platform } from '../native/platform.js';
import { revealingErrors } from './hidden-errors.js';
import type { Library, LibraryDatabase } from './library.js';
import { defineMathFunctions } from './math-functions.js';
import { findQuirks, type Quirks } from './quirks.js';

export function loadNodeSqlite(): OpenBinding {
  // Looked up rather than imported, so that this module loads on every Node.
  const library = process.getBuiltinModule?.('node:sqlite') as Library | undefined;
  if (!library?.StatementSync.prototype.setReturnArrays) {
    const { name, label } = platform();
    throw new RowlensError(
      'DRIVER_UNAVAILABLE',
      name === 'Node'
        ? `nodeSqlite() needs the node:sqlite of Node 22.16 or later, and this is ${label}. Upgrade Node, or use betterSqlite3({ file }) or sqlJs({ file }).`
        : `${label} lacks node:sqlite, or the part of it that nodeSqlite() needs. Upgrade ${name}, or use sqlJs({ file }).`,
    );
  }
  const quirks = findQuirks(library);
  return (source, readOnly) => {
    const isPath = typeof source === 'string';
    const db = new library.DatabaseSync(isPath ? source : ':memory:', { readOnly, defensive: false });
    if (quirks.lacksMath) defineMathFunctions(db);
    if (isPath) return bindingOf(db, quirks);
    if (!db.deserialize) {
      db.close();
      throw invalidArgument(
        `${platform().label} cannot load data into ':memory:'. Give nodeSqlite() a file, or use sqlJs({ data }).`,
      );
    }
    db.deserialize(source);
    return bindingOf(db, quirks);
  };
}

function bindingOf(db: LibraryDatabase, { cutsText, hidesErrors }: Quirks): Binding {
  const binding: Binding = {
    check: cutsText ? refuseNul : undefined,
    prepare: (sql) => {
      const handle = db.prepare(sql);
      handle.setReadBigInts(true);
      handle.setReturnArrays(true);
      return { handle, returnsRows: handle.columns().length > 0 };
    },
    define: (name, options, body) => db.function(name, { ...options, useBigIntArguments: true }, body),
    exec: (script) => db.exec(script),
    quickArrays: true,
    inTransaction: () => db.isTransaction,
    export: () => db.serialize?.() ?? exportThroughFile(db),
    close: () => db.close(),
    withErrcode: (error) => error,
  };
  return hidesErrors ? revealingErrors(binding) : binding;
}

// Node 22 stores such text whole, but cuts it at the NUL when reading.
function refuseNul(value: unknown): void {
  if (typeof value !== 'string' || !value.includes('\0')) return;
  throw new RowlensError(
    'INVALID_VALUE',
    `${show(value)} holds a NUL character, where the node:sqlite of ${platform().label} cuts text. Use ${platform().name === 'Node' ? 'Node 24 or ' : ''}another driver, or store it as a blob.`,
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
