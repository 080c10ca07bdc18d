import type { SqlFunctions } from '@rowlens/runtime/tooling';
import type { DeclaredFunction } from '../check/sql/sqlite.js';

/**
 * The functions for a plan's copy of the database. A plan runs none of the application but its migrations module. So
 * a function that this does not export gets a stand-in, which lets SQL that names it compile and fails if it is called.
 */
export function functionsForPlan(
  declared: readonly DeclaredFunction[],
  exported: SqlFunctions = {},
): SqlFunctions {
  const real = new Set(Object.keys(exported).map((name) => name.toLowerCase()));
  const missing = declared.map(({ name }) => name.toLowerCase()).filter((name) => !real.has(name));
  const run = (): never => {
    throw new Error('A plan does not have its code. Export functions from the module given to --migrations.');
  };
  // An index may use only a deterministic function.
  return { ...Object.fromEntries(missing.map((name) => [name, { run, deterministic: true }])), ...exported };
}
