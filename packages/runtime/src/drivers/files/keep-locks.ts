// On POSIX systems, closing any descriptor of a file drops every lock that the process holds on it. A native SQLite
// in this process would not notice, and other programs would then take the file for unused and lose commits.
import { execFileSync } from 'node:child_process';
import { openSync, readFileSync, readdirSync, statSync } from 'node:fs';

const DESCRIPTORS = '/dev/fd';

/** The bytes of a database file, which a connection in any thread of this process may have open. */
export function readKeepingLocks(file: string): Uint8Array {
  if (process.platform === 'win32' || !mayBeOpenHere(file)) return readFileSync(file);
  try {
    return execFileSync('/bin/cat', [file], { maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'ignore'] });
  } catch {
    // Where no other process can read it for us, the price is a descriptor that is never closed.
    return readFileSync(openSync(file, 'r'));
  }
}

// The system is asked, because the connection may belong to another thread or another library.
function mayBeOpenHere(file: string): boolean {
  const { ino } = statSync(file);
  return listDescriptors().some((descriptor) => {
    try {
      // The device is not compared, as a needless yes only costs time.
      return statSync(`${DESCRIPTORS}/${descriptor}`).ino === ino;
    } catch {
      // It was closed meanwhile, as the listing's own is.
      return false;
    }
  });
}

function listDescriptors(): string[] {
  try {
    return readdirSync(DESCRIPTORS);
  } catch {
    return [];
  }
}
