import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as Synckit from 'synckit';

/** Work for an empty database. Users' SQL is compiled there, and meets no row but its defaults. */
export interface Trial {
  readonly create: readonly string[];
  readonly prepare?: string;
  /** SELECTs with the columns of `prepare`. The first that SQLite accepts gives their declared types. */
  readonly describe?: readonly string[];
  /** A statement to run, which gives one value. */
  readonly evaluate?: string;
}

export interface TrialResult {
  readonly error?: string;
  readonly value?: unknown;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
}

/** A SQL function that the project writes in JavaScript. */
export interface DeclaredFunction {
  readonly name: string;
  /** How many arguments it takes. `most` is undefined when there is no limit. */
  readonly fewest: number;
  readonly most: number | undefined;
}

/** What the database has before each trial. */
export interface SetUp {
  readonly functions: readonly DeclaredFunction[];
  /** Those that SQLite refuses are skipped. */
  readonly create: readonly string[];
}

export const NO_SET_UP: SetUp = { functions: [], create: [] };

let askWorker: ((trials: readonly Trial[], setUp: SetUp) => TrialResult[]) | undefined;

/** A model with no SQL of its own has no trials, and so never pays for starting SQLite. */
export function runTrials(trials: readonly Trial[], setUp = NO_SET_UP): TrialResult[] {
  if (trials.length === 0) return [];
  if (!askWorker) {
    const { createSyncFn } = createRequire(import.meta.url)('synckit') as typeof Synckit;
    askWorker = createSyncFn(fileURLToPath(new URL('worker.js', import.meta.url)), { timeout: 120_000 });
  }
  return askWorker(trials, setUp);
}
