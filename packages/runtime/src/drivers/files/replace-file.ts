import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { RowlensError } from '../../errors.js';
import { fileError, systemCodeOf } from './file-errors.js';
import { sizeOf, stampOf } from './locate.js';

const DRAFT = '-saving-';
const ATTEMPTS = 8;

/**
 * Replaces `file` in one step, synced to disk, if `mayReplace` agrees. Says whether it did. It is
 * synchronous, so that it can run while the process exits.
 *
 * There is no lock for a killed process to leave behind. A writer makes its draft, deletes all other drafts,
 * and only then asks `mayReplace`. So of two rivals, one either sees the other's result or has no draft to rename.
 */
export function replaceFile(file: string, bytes: Uint8Array, mayReplace: () => boolean): boolean {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const draft = `${file}${DRAFT}${randomBytes(6).toString('hex')}`;
    try {
      writeDraft(draft, bytes, file);
      removeOtherDrafts(file, draft);
      const stamp = stampOf(file);
      if (!mayReplace()) return false;
      if (stampOf(file) === stamp && moveIntoPlace(draft, file)) {
        syncFolder(path.dirname(file));
        return true;
      }
    } catch (error) {
      throw fileError(error, file, 'written');
    } finally {
      tryTo(() => fs.unlinkSync(draft));
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * 10 * 2 ** attempt);
  }
  throw new RowlensError('BUSY', `${file} is being written by another process. Close it or try again.`);
}

/** Makes the new file `draft`, with the owner and permissions of `file`. */
export function writeDraft(draft: string, bytes: Uint8Array, file: string): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  const descriptor = fs.openSync(draft, 'wx', old ? 0o600 : 0o644);
  try {
    if (old) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      tryTo(() => fs.fchownSync(descriptor, old.uid, old.gid));
      tryTo(() => fs.fchmodSync(descriptor, old.mode));
    }
    fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function removeOtherDrafts(file: string, own: string): void {
  const folder = path.dirname(file);
  const prefix = path.basename(file) + DRAFT;
  for (const name of fs.readdirSync(folder)) {
    const isDraft = name.startsWith(prefix) && /^[\da-f]{12}$/.test(name.slice(prefix.length));
    if (isDraft && name !== path.basename(own)) unlessGone(() => fs.unlinkSync(path.join(folder, name)));
  }
}

function moveIntoPlace(draft: string, file: string): boolean {
  // SQLite discards the side files of a deleted database too. It would play them into the new one.
  if (!sizeOf(file))
    for (const suffix of ['-wal', '-shm', '-journal']) unlessGone(() => fs.unlinkSync(file + suffix));
  return unlessGone(() => fs.renameSync(draft, file));
}

export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const descriptor = fs.openSync(folder, 'r');
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    // Some file systems cannot sync a folder.
    if (!/^(EINVAL|ENOTSUP)$/.test(systemCodeOf(error) ?? '')) throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

function unlessGone(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return false;
    throw error;
  }
}

function tryTo(action: () => void): void {
  try {
    action();
  } catch {
    // The save does not depend on it.
  }
}
