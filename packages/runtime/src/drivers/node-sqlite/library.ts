// The part of node:sqlite that the driver uses.
import type { NativeHandle } from '../native/binding.js';

export interface LibraryStatement extends NativeHandle {
  setReadBigInts(enabled: boolean): void;
  setReturnArrays(enabled: boolean): void;
}

export interface LibraryDatabase {
  readonly isTransaction: boolean;
  prepare(sql: string): LibraryStatement;
  function(name: string, options: object, body: unknown): void;
  exec(script: string): void;
  serialize?(): Uint8Array;
  deserialize?(bytes: Uint8Array): void;
  close(): void;
}

export interface Library {
  DatabaseSync: new (file: string, options: object) => LibraryDatabase;
  StatementSync: { prototype: Partial<LibraryStatement> };
}
