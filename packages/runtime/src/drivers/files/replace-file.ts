import { randomBytes } from 'node:crypto';
import { renameSync, rmSync, statSync } from 'node:fs';
import { open, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RowlensError } from '../../errors.js';
import { fileError, systemCodeOf } from './file-errors.js';
import { sizeOf, stampOf } from './locate.js';

const DRAFT = '-saving-';
const ATTEMPTS = 8;

/**
 * Replaces `file` in one step, synced to disk, if `mayReplace` agrees. Says whether it did.
 *
 * There is no lock for a killed process to leave behind. A writer makes its draft, deletes all other drafts,
 * and only then asks `mayReplace`. So of two rivals, one either sees the other's result or has no draft to rename.
 */
export async function replaceFile(
  file: string,
  bytes: Uint8Array,
  mayReplace: () => boolean | Promise<boolean>,
): Promise<boolean> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const draft = `${file}${DRAFT}${randomBytes(6).toString('hex')}`;
    try {
      await writeDraft(draft, bytes, file);
      await removeOtherDrafts(file, draft);
      const stamp = stampOf(file);
      if (!(await mayReplace())) return false;
      if (stampOf(file) === stamp && moveIntoPlace(draft, file)) {
        await syncFolder(path.dirname(file));
        return true;
      }
    } catch (error) {
      throw fileError(error, file, 'written');
    } finally {
      await rm(draft, { force: true }).catch(() => undefined);
    }
    await sleep(Math.random() * 20 * 2 ** attempt);
  }
  throw new RowlensError('BUSY', `${file} is being written by another process. Close it or try again.`);
}

async function writeDraft(draft: string, bytes: Uint8Array, file: string): Promise<void> {
  const old = statSync(file, { throwIfNoEntry: false });
  const handle = await open(draft, 'wx', old ? 0o600 : 0o644);
  try {
    if (old) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      await handle.chown(old.uid, old.gid).catch(() => undefined);
      await handle.chmod(old.mode).catch(() => undefined);
    }
    await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function removeOtherDrafts(file: string, own: string): Promise<void> {
  const folder = path.dirname(file);
  const prefix = path.basename(file) + DRAFT;
  for (const name of await readdir(folder)) {
    const isDraft = name.startsWith(prefix) && /^[\da-f]{12}$/.test(name.slice(prefix.length));
    if (isDraft && name !== path.basename(own)) await rm(path.join(folder, name), { force: true });
  }
}

function moveIntoPlace(draft: string, file: string): boolean {
  // SQLite discards the side files of a deleted database too. It would play them into the new one.
  if (!sizeOf(file))
    for (const suffix of ['-wal', '-shm', '-journal']) rmSync(file + suffix, { force: true });
  try {
    renameSync(draft, file);
    return true;
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return false;
    throw error;
  }
}

async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  try {
    await handle.sync();
  } catch (error) {
    // Some file systems cannot sync a folder.
    if (!/^(EINVAL|ENOTSUP)$/.test(systemCodeOf(error) ?? '')) throw error;
  } finally {
    await handle.close();
  }
}
