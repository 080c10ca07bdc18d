// Reading the version costs almost as much as a lookup, so a connection that reads in quick succession trusts its
// last look for a moment. That is safe because an upgrade leaves a notice beside the file, and waits for longer than
// that moment before it commits. No trust is given while the notice is there.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
// Not the global, which a test runner's fake timers stop.
import { performance } from 'node:perf_hooks';

const TRUST_MS = 1;

const noticeOf = (file: string): string => `${file}-upgrading`;

export function now(): number {
  return performance.now();
}

/** Call before reading the version. No upgrade that this read misses will commit until the returned time. */
export function noUpgradeUntil(file: string): number {
  const until = now() + TRUST_MS;
  return existsSync(noticeOf(file)) ? 0 : until;
}

/** Call with the write lock, just before the commit. Returns the function that removes the notice. */
export function postNotice(file: string): () => void {
  const notice = noticeOf(file);
  // An upgrade that SQLite can commit is not refused for a folder that takes no new file.
  ignoringFailure(() => writeFileSync(notice, ''));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, TRUST_MS * 3);
  return () => ignoringFailure(() => rmSync(notice));
}

function ignoringFailure(action: () => void): void {
  try {
    action();
  } catch {
    // Readers are then a moment late, or a little slower.
  }
}
