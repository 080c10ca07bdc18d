import type { PrebuiltOption } from '../prebuilt.js';

/** Options of `betterSqlite3` and `nodeSqlite`. */
export interface NativeOptions extends PrebuiltOption {
  /** The database's path, or `':memory:'`. A missing file is created, but not its folder. */
  file: string | URL;
  /** Refuses every write. */
  readOnly?: boolean | undefined;
  /** How many milliseconds to wait for another connection's lock before failing with `BUSY`. Default: 5000. */
  busyTimeout?: number | undefined;
  /** Pass false to leave the file's journal mode as it is, as on a network drive. */
  wal?: boolean | undefined;
}
