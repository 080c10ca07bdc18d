import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as Synckit from 'synckit';

/** Work for an empty database. Users' SQL is compiled there, and never meets a row. */
export interface Trial {
  readonly create: readonly string[];
  readonly prepare?: string;
  /** A view whose declared types go with the columns of `prepare`. */
  readonly describe?: string;
}

export interface Outcome {
  readonly error?: string;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
}

let askWorker: ((trials: readonly Trial[]) => Outcome[]) | undefined;

/** A model with no SQL of its own has no trials, and so never pays for starting SQLite. */
export function runTrials(trials: readonly Trial[]): Outcome[] {
  if (trials.length === 0) return [];
  if (!askWorker) {
    const { createSyncFn } = createRequire(import.meta.url)('synckit') as typeof Synckit;
    askWorker = createSyncFn(fileURLToPath(new URL('worker.js', import.meta.url)), { timeout: 120_000 });
  }
  return askWorker(trials);
}
