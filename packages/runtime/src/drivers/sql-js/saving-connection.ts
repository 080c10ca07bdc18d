import { RowlensError, SaveError, callListener, invalidArgument, reportUncaught } from '../../errors.js';
import { ChangeDetector } from '../change-detector.js';
import { translateError } from '../sqlite-errors.js';
import { SqlJsConnection } from './connection.js';
import type { SqlJs } from './module.js';
import type { SqlJsOptions } from './options.js';

/** Where one database is saved: a file, or a record in IndexedDB. */
export interface SaveTarget {
  /** All or nothing, and durable once done. Refuses when the target has changed since it was read or saved. */
  save(bytes: Uint8Array): void | Promise<void>;
  close(): void;
}

const SHORTEST_DELAY_MS = 50;

/** A database in memory that is copied whole into its target, soon after each commit. */
export class SavingConnection extends SqlJsConnection {
  private readonly target: SaveTarget;
  private readonly onError: (error: SaveError) => void;
  private readonly changes: ChangeDetector;
  private unsaved = false;
  private delay = SHORTEST_DELAY_MS;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private saves: Promise<void> = Promise.resolve();

  constructor(
    library: SqlJs,
    target: SaveTarget,
    options: SqlJsOptions,
    stored?: Uint8Array,
    prebuilt?: Uint8Array,
  ) {
    super(library, stored ?? prebuilt, options.readOnly);
    this.target = target;
    this.onError = options.onError ?? reportUncaught;
    try {
      this.changes = new ChangeDetector(this);
    } catch (error) {
      void super.close();
      throw error;
    }
    this.unsaved = prebuilt !== undefined && !this.readOnly;
  }

  settled(committed: boolean): void {
    // Once something is unsaved there is nothing to find out, so a run of writes pays for one check.
    this.unsaved ||= this.changes.changed() && committed && !this.readOnly;
    if (this.unsaved) this.timer ??= setTimeout(() => this.saveInBackground(), this.delay);
  }

  flush(): Promise<void> {
    const save = (): Promise<void> | void => this.save();
    return (this.saves = this.saves.then(save, save));
  }

  override async close(): Promise<void> {
    try {
      await this.flush();
    } finally {
      this.stopTimer();
      this.unsaved = false;
      void super.close();
      this.target.close();
    }
  }

  saveInBackground(): void {
    this.stopTimer();
    // The end of the transaction starts the timer again.
    if (!this.inTransaction()) this.flush().catch((error: unknown) => this.report(error));
  }

  /** For the end of the process, when no promise will run again. Needs a synchronous target. Says whether all is saved. */
  saveAtExit(): boolean {
    try {
      if (this.inTransaction()) this.exec('ROLLBACK');
      void this.save();
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  private save(): Promise<void> | void {
    if (!this.unsaved) return;
    if (this.inTransaction())
      throw invalidArgument('sql.js cannot save while a transaction is open. Commit it, then flush.');
    this.stopTimer();
    const started = performance.now();
    const bytes = this.export();
    this.changes.changed();
    this.unsaved = false;
    const fail = (error: unknown): never => {
      this.unsaved = true;
      throw new SaveError(translateError(error), bytes);
    };
    try {
      return this.target.save(bytes)?.catch(fail);
    } catch (error) {
      return fail(error);
    } finally {
      // However large the database grows, saving takes about a fifth of the thread's time at most.
      this.delay = Math.max(SHORTEST_DELAY_MS, (performance.now() - started) * 4);
    }
  }

  private report(error: unknown): void {
    callListener(() => (error instanceof SaveError ? this.onError : reportUncaught)(error as SaveError));
  }

  private stopTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}

export function changedElsewhere(place: string, writer: string, fix: string): RowlensError {
  return new RowlensError(
    'STORAGE_CHANGED',
    `${place} was changed by ${writer} since it was read, so it was not overwritten. Open it again and repeat the changes. ${fix}`,
  );
}
