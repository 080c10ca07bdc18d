// A bundler such as esbuild moves Rowlens's code and leaves the .wasm file behind. In Node it can be looked for.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { RowlensError } from '../../errors.js';
import { loadSqlJs } from './module.js';

const NAME = 'sql-wasm-browser.wasm';
const IN_PACKAGE = `sql.js/dist/${NAME}`;

/** Starts sql.js, with a search for its .wasm file if that is not where it was expected. */
export async function loadSqlJsInNode(): Promise<void> {
  await loadSqlJs().catch((error: RowlensError) => {
    const found = findWasm();
    if (found) return loadSqlJs(found);
    throw new RowlensError(
      'DRIVER_UNAVAILABLE',
      `sql.js could not start without its .wasm file. Copy node_modules/${IN_PACKAGE} beside the bundle, or pass sqlJs({ wasm }) its location.`,
      { cause: error.cause },
    );
  });
}

function findWasm(): string | undefined {
  // A CommonJS bundle has no import.meta.
  const bundle = (): string => (import.meta.url ? fileURLToPath(import.meta.url) : __filename);
  const places = [
    () => path.join(path.dirname(bundle()), NAME),
    // Under pnpm, only Rowlens's own folder leads to its dependencies.
    () => resolveFrom(resolveFrom(bundle(), 'rowlens/package.json'), IN_PACKAGE),
    () => resolveFrom(bundle(), IN_PACKAGE),
  ];
  for (const place of places) {
    try {
      if (existsSync(place())) return place();
    } catch {
      // That package is not installed here.
    }
  }
  return undefined;
}

function resolveFrom(file: string, name: string): string {
  // webpack would follow an imported createRequire, and warn that it cannot.
  return process.getBuiltinModule('node:module').createRequire(file).resolve(name);
}
