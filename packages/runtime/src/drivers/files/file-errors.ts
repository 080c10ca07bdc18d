import { RowlensError, type ErrorCode } from '../../errors.js';
import { messageOf } from '../../messages.js';

const FULL: [ErrorCode, string] = ['DISK_FULL', 'Free some space and try again.'];
const PERMISSIONS = 'Check the permissions of the file and its folder.';
const PATH: [ErrorCode, string] = ['CANNOT_OPEN', 'Check the path, and create its folder first.'];
const BY_SYSTEM_CODE: Record<string, [ErrorCode, string]> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: FULL,
  EACCES: ['READ_ONLY', PERMISSIONS],
  EPERM: ['READ_ONLY', PERMISSIONS],
  EROFS: ['READ_ONLY', PERMISSIONS],
  EBUSY: ['BUSY', 'Close the program that holds the file.'],
  ENOENT: PATH,
  ENOTDIR: PATH,
  EISDIR: PATH,
};

export function systemCodeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Gives a failure of the file system the code that SQLite's own would get. */
export function fileError(cause: unknown, file: string, action: 'read' | 'written'): RowlensError {
  if (cause instanceof RowlensError) return cause;
  const [code, fix] = BY_SYSTEM_CODE[systemCodeOf(cause) ?? ''] ?? ['IO', 'Check the disk.'];
  return new RowlensError(
    code === 'READ_ONLY' && action === 'read' ? 'CANNOT_OPEN' : code,
    `${file} could not be ${action}: ${messageOf(cause)}. ${fix}`,
    { cause },
  );
}
