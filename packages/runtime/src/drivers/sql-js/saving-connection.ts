import { RowlensError, SaveError, callListener, invalidArgument, reportUncaught } from '../../errors.js';
import { messageOf } from '../../messages.js';
import { ChangeDetector } from '../change-detector.js';
import { keepingDeferredKeys } from '../deferred-keys.js';
import type { Statement } from '../driver.js';
import { translateError } from '../sqlite-errors.js';
import { SqlJsConnection } from './connection.js';
import { holdReserve, withReserve } from './heap-reserve.js';
import type { SqlJs } from './module.js';
import { copyInto } from './open-in-memory.js';
import type { SqlJsOptions } from './options.js';
import { mayNameFile, refuseOtherFiles } from './other-files.js';

/** Where one database is saved: a file, or a record in IndexedDB. */
export interface SaveTarget {
  /** All or nothing, and durable once done. Refuses when the target has changed since it was read or saved. */
  save(bytes: Uint8Array): void | Promise<void>;
  keepCopy(bytes: Uint8Array, label: string): string | Promise<string>;
  close(): void;
}

const SHORTEST_DELAY_MS = 50;

/** A database in memory that is copied whole into its target, soon after each commit. */
export class SavingConnection extends SqlJsConnection {
  private readonly library: SqlJs;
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
    this.library = library;
    this.target = target;
    this.onError = typeof options.onError === 'function' ? options.onError : reportUncaught;
    try {
      this.changes = new ChangeDetector(this);
    } catch (error) {
      void super.close();
      throw error;
    }
    this.unsaved = prebuilt !== undefined && !this.readOnly;
    holdReserve(this.api);
  }

  override prepare(sql: string): Statement {
    const statement = super.prepare(sql);
    if (mayNameFile(sql)) {
      // The file's name may be a parameter.
      const bind = statement.bind.bind(statement);
      statement.bind = (values) => {
        refuseOtherFiles(this, sql, values);
        bind(values);
      };
    }
    return statement;
  }

  override exec(script: string): void {
    if (mayNameFile(script)) refuseOtherFiles(this, script);
    super.exec(script);
  }

  override export(): Uint8Array {
    return withReserve(this.api, () => keepingDeferredKeys(this, () => super.export()));
  }

  settled(committed: boolean): void {
    // Once something is unsaved there is nothing to find out, so a run of writes pays for one check.
    const changed = (this.unsaved && !this.hasCompany()) || this.mayHaveChanged();
    if (changed && committed && !this.readOnly) this.noteCommit();
    if (this.unsaved) this.timer ??= setTimeout(() => this.saveInBackground(), this.delay);
  }

  keepCopy(bytes: Uint8Array, label: string): string | Promise<string> {
    return this.target.keepCopy(bytes, label);
  }

  flush(): Promise<void> {
    const save = (): Promise<void> | void => this.save();
    return (this.saves = this.saves.then(save, save));
  }

  override async close(): Promise<void> {
    try {
      this.abandonTransaction();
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
      this.abandonTransaction();
      void this.save();
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  /** Whether other connections follow this one's commits, and so must be told of each. */
  protected hasCompany(): boolean {
    return false;
  }

  protected noteCommit(): void {
    this.unsaved = true;
  }

  /** Replaces the database. That is no change to save. No statement may be running. */
  protected load(image: Uint8Array): void {
    copyInto(this.library, this.db, image);
    this.mayHaveChanged();
  }

  private save(): Promise<void> | void {
    if (!this.unsaved) return;
    if (this.inTransaction())
      throw invalidArgument('sql.js cannot save while a transaction is open. Commit it, then flush.');
    this.stopTimer();
    const started = performance.now();
    const bytes = this.copyToSave();
    this.mayHaveChanged();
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

  private copyToSave(): Uint8Array {
    try {
      return this.export();
    } catch (cause) {
      const message = `The commits since the last save are not saved, and this error has no data: sql.js had no memory for a copy of the database (${messageOf(cause)}). Close other databases and flush again, or repeat those commits after a close.`;
      throw new SaveError(new RowlensError('IO', message, { cause }), new Uint8Array());
    }
  }

  // With a full heap there is no telling, and a commit that has succeeded must neither fail nor go unsaved.
  private mayHaveChanged(): boolean {
    try {
      return this.changes.changed();
    } catch {
      return true;
    }
  }

  private abandonTransaction(): void {
    if (this.inTransaction()) withReserve(this.api, () => this.exec('ROLLBACK'));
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
