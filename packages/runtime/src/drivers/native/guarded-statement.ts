import type { StoredRows } from '../../cursor/rows.js';
import type { Binding } from './binding.js';
import type { NativeConnection } from './connection.js';
import { NativeStatement } from './statement.js';
import { accessOf, type Access, type UpgradeGuard } from './upgrade-guard.js';

const { prototype: plain } = NativeStatement;
const run = (statement: NativeStatement): number => plain.run.call(statement);
const first = (statement: NativeStatement): StoredRows => plain.first.call(statement);
const drain = (statement: NativeStatement): StoredRows => plain.drain.call(statement);
const start = (statement: NativeStatement): boolean => {
  const result = plain.tryStep.call(statement);
  if (typeof result === 'boolean') return result;
  throw result;
};

/** A statement on a file, which other connections may upgrade. */
export class GuardedStatement extends NativeStatement {
  private readonly guard: UpgradeGuard;
  private readonly access: Access;
  private streaming = false;

  constructor(connection: NativeConnection, binding: Binding, sql: string, guard: UpgradeGuard) {
    super(connection, binding, sql);
    this.guard = guard;
    this.access = accessOf(sql);
  }

  override run(): number {
    return this.guard.run(this.sql, this.access, this, run);
  }

  override first(): StoredRows {
    return this.guard.run(this.sql, this.access, this, first);
  }

  override drain(): StoredRows {
    return this.streaming ? super.drain() : this.guard.run(this.sql, this.access, this, drain);
  }

  // All the rows of a stream come from the state of the file at its first step.
  override tryStep(): boolean | Error {
    if (this.streaming) return super.tryStep();
    this.streaming = true;
    this.guard.openStreams++;
    try {
      return this.guard.run(this.sql, this.access, this, start);
    } catch (error) {
      return error as Error;
    }
  }

  override reset(): void {
    if (this.streaming) this.guard.openStreams--;
    this.streaming = false;
    super.reset();
  }
}
