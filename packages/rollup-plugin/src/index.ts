import { createPlugin } from './plugin.js';

type Pattern = string | RegExp | readonly (string | RegExp)[];

/** Options of the Rollup and Vite plugin. Those that the tsconfig entry also has override its values. */
export interface RowlensPluginOptions {
  /** The files that may hold model classes, as globs from the project's root. Defaults to all. */
  include?: Pattern;
  /** Files to leave alone. */
  exclude?: Pattern;
  /** The tsconfig file or its folder. Defaults to the nearest tsconfig.json. */
  tsconfig?: string;
  /** Where the generated files go, from the tsconfig's folder. Defaults to `src/generated`. */
  outDir?: string;
  /** How relative imports end in the generated files. Overrides the tsconfig entry's, and defaults to `'.js'`. */
  importExtension?: '.js' | '.ts' | '';
  /** Derives SQL names from class and field names. */
  naming?: 'snake_case';
  /** Lets `each` fetch only the columns that its callback reads. Defaults to true. */
  narrowSelects?: boolean;
  /** Checks the constant SQL given to `query`, `stream`, `run` and `exec` against the model. Defaults to false. */
  checkSql?: boolean;
  /** The tables outside the model that checked SQL may use, each as a name or a CREATE statement. */
  externalTables?: readonly string[];
}

/**
 * The Rollup and Vite plugin. It generates the entities before each build, removes the decorators, and
 * bundles sql.js with its .wasm file.
 *
 * ```js
 * export default { plugins: [rowlens()] };
 * ```
 */
// The type names neither Rollup nor Vite, since a project has only one of them.
export default function rowlens(options: RowlensPluginOptions = {}): { name: string } {
  return createPlugin(options);
}
