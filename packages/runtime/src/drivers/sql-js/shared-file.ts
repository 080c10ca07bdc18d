// How several sql.js connections in one thread share a file. Each holds a copy of the database in memory, and a
// `SharedFile` numbers their commits. A connection that is behind loads the latest copy before its next statement, so
// nothing is copied for one that is idle, and a connection that is alone pays nothing.
//
// Bundlers load this module more than once, as Next does for pages and routes. So the table of files is global, and
// only numbers, bytes and plain functions pass between connections.
import { BroadcastChannel } from 'node:worker_threads';
import type { TableOutline } from '../driver.js';

// A change to what this file's types hold needs another number, since two releases may meet in one process.
const KEY = 'rowlens.sql-js-files.1';

/** A connection, as the others see it. */
export interface Member {
  /** The last commit that its copy holds. */
  revision: number;
  /** Its copy, unless that may hold uncommitted rows. */
  committedImage(): Uint8Array | undefined;
  /** There may be a commit for it to load. */
  wake(): void;
}

export class SharedFile {
  readonly members = new Set<Member>();
  revision = 0;
  savedRevision = 0;
  /** Of the file's bytes, as they were read or last saved. */
  digest: string;
  /** As the last connection to open or upgrade the database left it. */
  storedSchema: readonly TableOutline[] = [];
  /** The file has moved on in a way that these connections cannot follow. */
  outdated = false;
  private readonly file: string;
  private readonly threads: BroadcastChannel;
  private image: Uint8Array | undefined = undefined;

  private constructor(file: string, digest: string) {
    this.file = file;
    this.digest = digest;
    // Other threads share no memory with this one, so all they can tell it is that they have saved.
    this.threads = new BroadcastChannel(`${KEY}:${file}`);
    this.threads.onmessage = (event) => (this.outdated ||= event.data !== this.digest);
    this.threads.unref?.();
  }

  /** Adds a connection that has just read the file, whose bytes had this digest. */
  static join(file: string, digest: string, member: Member): SharedFile {
    let shared = openFiles().get(file);
    // A file that was deleted or replaced is another database.
    if (shared?.digest !== digest) {
      shared?.abandon();
      openFiles().set(file, (shared = new SharedFile(file, digest)));
    }
    member.revision = shared.savedRevision;
    shared.members.add(member);
    return shared;
  }

  /** Numbers a member's commit. It refuses one that was made on an old copy. */
  commit(member: Member): boolean {
    if (member.revision !== this.revision) return false;
    member.revision = ++this.revision;
    this.image = undefined;
    return true;
  }

  wakeThoseBehind(): void {
    for (const member of this.members) if (member.revision !== this.revision) member.wake();
  }

  /** The database as last committed. Undefined if that is unsaved, and whoever holds it is inside a transaction. */
  latestImage(): Uint8Array | undefined {
    for (const member of this.members)
      if (member.revision === this.revision) this.image ??= member.committedImage();
    return this.image;
  }

  noteSave(revision: number, bytes: Uint8Array, digest: string): void {
    this.savedRevision = revision;
    this.digest = digest;
    // The others may need it after the one that saved has closed.
    if (revision === this.revision && this.members.size > 1) this.image = bytes;
    this.threads.postMessage(digest);
  }

  leave(member: Member): void {
    const { members, revision } = this;
    members.delete(member);
    if (members.size === 0) {
      this.threads.close();
      return this.abandon();
    }
    if (revision === this.savedRevision || [...members].some((other) => other.revision === revision)) return;
    // Its last commits could not be saved, and its close() says that they are lost. Nobody else may bring them back.
    this.revision = Math.max(this.savedRevision, ...Array.from(members, (other) => other.revision));
    this.image = undefined;
  }

  private abandon(): void {
    this.outdated = true;
    if (openFiles().get(this.file) === this) openFiles().delete(this.file);
  }
}

function openFiles(): Map<string, SharedFile> {
  return ((globalThis as Record<symbol, Map<string, SharedFile>>)[Symbol.for(KEY)] ??= new Map());
}
