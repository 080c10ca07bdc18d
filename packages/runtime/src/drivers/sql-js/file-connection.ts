import { callListener } from '../../errors.js';
import type { ConnectionUser, TableOutline } from '../driver.js';
import { keepFileCopy } from '../files/keep-copy.js';
import { sizeOf } from '../files/locate.js';
import { readWholeFile } from '../files/read-database.js';
import { findChangedTables } from '../native/changed-tables.js';
import { checkImage } from '../prebuilt.js';
import { readDirectly, readValue } from '../read-directly.js';
import { translateError } from '../sqlite-errors.js';
import type { SqlJs } from './module.js';
import type { SqlJsOptions } from './options.js';
import { digestOf, fileChanged, saveFile } from './save-file.js';
import { SavingConnection, type SaveTarget } from './saving-connection.js';
import { SharedFile, type Member } from './shared-file.js';

const unclosed = /* @__PURE__ */ new Set<SavingConnection>();

/** A sql.js database that is saved to a file, and follows the commits of other connections to it (shared-file.ts). */
export class FileConnection extends SavingConnection {
  private readonly file: string;
  private readonly sharedFile: SharedFile;
  private readonly member: Member;
  private user: ConnectionUser | undefined = undefined;
  private model: readonly TableOutline[] = [];
  private fitted: readonly TableOutline[] = [];
  /** It has committed on an old copy, which can be neither saved nor replaced without a loss. */
  private diverged = false;
  private loading = false;
  private warned = false;

  constructor(
    library: SqlJs,
    { file, digest }: { file: string; digest: string },
    options: SqlJsOptions,
    stored?: Uint8Array,
    prebuilt?: Uint8Array,
  ) {
    const target: SaveTarget = {
      save: (bytes) => this.saveToFile(bytes),
      keepCopy: (bytes, label) => keepFileCopy(file, bytes, label),
      close: () => this.leave(),
    };
    super(library, target, options, stored, prebuilt);
    this.file = file;
    this.member = {
      revision: 0,
      committedImage: () => (this.inTransaction() ? undefined : this.export()),
      wake: () => queueMicrotask(() => this.wakeListeners()),
    };
    this.sharedFile = SharedFile.join(file, digest, this.member);
    // If another connection has already filled the new file, this one takes that copy at its first statement.
    if (prebuilt && !this.readOnly) this.sharedFile.commit(this.member);
    if (unclosed.size === 0) process.on('exit', saveUnclosed);
    unclosed.add(this);
  }

  beforeUse(user: ConnectionUser): void {
    this.user = user;
    if (this.loading) return;
    if (this.sharedFile.outdated || this.diverged)
      this.warn('was changed elsewhere, in a way that this connection cannot follow. Open it again');
    // A transaction goes on seeing the database as it was when it began.
    if (!this.diverged && this.member.revision !== this.sharedFile.revision && !this.inTransaction())
      this.catchUp(user);
  }

  guardModel(model: readonly TableOutline[]): void {
    this.model = model;
    this.fitted = this.sharedFile.storedSchema = this.readStoredSchema();
  }

  override settled(committed: boolean): void {
    if (this.loading) return;
    super.settled(committed);
    // Also after a rollback: a connection may have been waiting for this transaction to end.
    if (this.hasCompany()) this.sharedFile.wakeThoseBehind();
  }

  protected override hasCompany(): boolean {
    return this.sharedFile.members.size > 1;
  }

  protected override noteCommit(): void {
    super.noteCommit();
    this.diverged ||= !this.sharedFile.commit(this.member);
  }

  private catchUp(user: ConnectionUser): void {
    const { sharedFile } = this;
    // Its model would misread the upgraded tables.
    for (const change of findChangedTables(this.model, this.fitted, sharedFile.storedSchema).values())
      return this.warn(`was upgraded by another connection, and ${change}. Open it again with the new model`);
    this.loading = true;
    try {
      const image = sharedFile.latestImage() ?? this.readIfLatest();
      if (!image)
        return this.warn(
          'has commits from another connection, which is now in a transaction. End that first',
        );
      // Any script makes the engine finish its streams, and run its live queries again.
      user.exec('-- Another connection has committed.');
      this.load(image);
      this.member.revision = sharedFile.revision;
    } catch (error) {
      throw translateError(error);
    } finally {
      this.loading = false;
    }
  }

  private readIfLatest(): Uint8Array | undefined {
    const { file, sharedFile } = this;
    if (sharedFile.savedRevision !== sharedFile.revision || !sizeOf(file)) return undefined;
    const bytes = readWholeFile(file);
    return digestOf(bytes) === sharedFile.digest ? checkImage(bytes, file) : undefined;
  }

  // Only live queries and lists need a commit before their next statement.
  private wakeListeners(): void {
    const { user, member, sharedFile } = this;
    if (!user?.observer || user.closed || this.diverged || this.inTransaction()) return;
    callListener(() => {
      // Otherwise the end of the other's transaction wakes this again.
      if (member.revision !== sharedFile.revision && sharedFile.latestImage()) this.catchUp(user);
    });
  }

  private saveToFile(bytes: Uint8Array): void {
    const { file, member, sharedFile } = this;
    if (this.diverged) throw fileChanged(file);
    // A later copy, which holds these commits too, is in the file already.
    if (member.revision <= sharedFile.savedRevision) return;
    saveFile(file, bytes, sharedFile.digest);
    sharedFile.noteSave(member.revision, bytes, digestOf(bytes));
  }

  private leave(): void {
    this.sharedFile.leave(this.member);
    unclosed.delete(this);
    if (unclosed.size === 0) process.off('exit', saveUnclosed);
  }

  private readStoredSchema(): readonly TableOutline[] {
    if (!readValue(this, "SELECT 1 FROM main.sqlite_schema WHERE name = 'rowlens_schema'")) return [];
    try {
      const [[schema]] = readDirectly(this, 'SELECT schema FROM main.rowlens_schema WHERE format = 1') as [
        [string],
      ];
      return JSON.parse(schema) as TableOutline[];
    } catch {
      // With a damaged table or a later format, no recorded table can be shown to be unchanged.
      return [];
    }
  }

  // Not an error: the rows that it reads may well be the same in both copies.
  private warn(problem: string): void {
    if (!this.warned) console.warn(`Rowlens: sql.js may be reading old rows. ${this.file} ${problem}.`);
    this.warned = true;
  }
}

function saveUnclosed(): void {
  for (const connection of unclosed) if (!connection.saveAtExit()) process.exitCode ||= 1;
}
