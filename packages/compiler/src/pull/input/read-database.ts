// sql.js cannot see a -wal file, so its commits are laid over a copy of the database here.
// The format is section 4 of SQLite's "Database File Format".
import { readFileSync } from 'node:fs';
import { checkImage, fileError, locate, readWholeFile, sizeOf, stampOf } from '@rowlens/runtime/tooling';
import { ProjectError } from '../../project/project-error.js';

const HEADER = 32;
const FRAME_HEADER = 24;
const MAGIC = 0x377f0682;
const ATTEMPTS = 5;

/** The database as its last commit left it. It takes no lock and makes no file. */
export async function readDatabase(name: string): Promise<Uint8Array> {
  const file = locate(name);
  const log = `${file}-wal`;
  if (sizeOf(file)! + (sizeOf(log) ?? 0) >= 2 ** 31) {
    throw new ProjectError(
      `${name} is over 2 GiB, and pull reads it into memory. Pull from what the sqlite3 shell's .schema prints.`,
    );
  }
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if ((sizeOf(log) ?? 0) <= HEADER) return checkImage(await readWholeFile(file), name);
    const stamps = (): string => `${stampOf(file)} ${stampOf(log)}`;
    const before = stamps();
    const [pages, frames] = [file, log].map((path) => {
      try {
        return readFileSync(path);
      } catch (error) {
        if (stamps() !== before) return undefined;
        throw fileError(error, path, 'read');
      }
    });
    if (pages && frames && stamps() === before) return checkImage(applyLog(pages, frames, name), name);
  }
  throw new ProjectError(`${name} keeps changing while it is read. Stop the program that writes it.`);
}

function applyLog(pages: Buffer, log: Buffer, name: string): Uint8Array {
  const pageSize = log.readUInt32BE(8);
  const checksum = new Checksum(log);
  checksum.add(0, 24);
  const ownPageSize = (pages[16]! << 8) | (pages[17]! << 16);
  if ((log.readUInt32BE(0) & ~1) !== MAGIC || !checksum.isAt(24) || pageSize !== ownPageSize) {
    throw new ProjectError(
      `${name}-wal may hold commits, but is damaged or belongs to another database. Restore both files from one copy.`,
    );
  }

  // Frames count up to the last commit. One with another salt or a wrong sum is left from an earlier log or a crash.
  const frameSize = FRAME_HEADER + pageSize;
  let [end, pageCount] = [HEADER, 0];
  for (let at = HEADER; at + frameSize <= log.length; at += frameSize) {
    checksum.add(at, 8);
    checksum.add(at + FRAME_HEADER, pageSize);
    if (log.compare(log, 16, 24, at + 8, at + 16) !== 0 || !checksum.isAt(at + 16)) break;
    const pagesAfterCommit = log.readUInt32BE(at + 4);
    if (pagesAfterCommit > 0) [end, pageCount] = [at + frameSize, pagesAfterCommit];
  }
  if (pageCount === 0) return pages;

  const merged = new Uint8Array(pageCount * pageSize);
  merged.set(pages.subarray(0, merged.length));
  for (let at = HEADER; at < end; at += frameSize) {
    const page = log.readUInt32BE(at);
    if (page <= pageCount) merged.set(log.subarray(at + FRAME_HEADER, at + frameSize), (page - 1) * pageSize);
  }
  return merged;
}

/** Runs on from the header through every frame. */
class Checksum {
  readonly #view: DataView;
  readonly #littleEndian: boolean;
  readonly #sums = new Uint32Array(2);

  constructor(log: Buffer) {
    this.#view = new DataView(log.buffer, log.byteOffset, log.length);
    this.#littleEndian = this.#view.getUint32(0) === MAGIC;
  }

  add(start: number, length: number): void {
    const sums = this.#sums;
    for (let at = start; at < start + length; at += 8) {
      sums[0]! += this.#view.getUint32(at, this.#littleEndian) + sums[1]!;
      sums[1]! += this.#view.getUint32(at + 4, this.#littleEndian) + sums[0]!;
    }
  }

  isAt(offset: number): boolean {
    return this.#sums.every((sum, index) => sum === this.#view.getUint32(offset + 4 * index));
  }
}
