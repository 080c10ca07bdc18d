import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { withSlashes } from '@rowlens/compiler/project';
import type { PluginContext } from 'rollup';

export type Bundler = 'rollup' | 'vite-dev' | 'vite-build';

const SCRIPT = 'sql.js/dist/sql-wasm-browser.js';
const WASM = 'sql.js/dist/sql-wasm-browser.wasm';
const SCRIPT_ID = '\0rowlens:sql.js';
const DRIVER = '/dist/esm/runtime/src/drivers/sql-js/';

// Rowlens's own dependency, wherever the package manager put it.
const locate = createRequire(import.meta.url).resolve;

/** The driver gets its own ES module of sql.js, so that no CommonJS plugin is needed. */
export function resolveSqlJs(source: string, importer: string | undefined): string | undefined {
  return source === SCRIPT && withSlashes(importer ?? '').includes(DRIVER) ? SCRIPT_ID : undefined;
}

/** Supplies that module, and replaces the driver's `wasmUrl` with one that finds the bundled file. */
export function loadSqlJs(
  context: PluginContext,
  id: string,
  bundler: Bundler,
  ssr: boolean,
): string | undefined {
  if (id === SCRIPT_ID) {
    return `var exports, module, define;\n${readFileSync(locate(SCRIPT), 'utf8')}\nexport default initSqlJs;\n`;
  }
  if (!id.endsWith(`${DRIVER}wasm-url.js`)) return undefined;

  const file = locate(WASM);
  const returning = (url: string): string => `export function wasmUrl() { return new URL(${url}); }\n`;
  if (bundler === 'rollup') {
    const asset = context.emitFile({ type: 'asset', name: 'sql-wasm.wasm', source: readFileSync(file) });
    return returning(`import.meta.ROLLUP_FILE_URL_${asset}`);
  }
  if (ssr && bundler === 'vite-dev') return returning(JSON.stringify(pathToFileURL(file)));
  // Vite drops the assets of a server build, so there the bytes travel in the code.
  if (ssr) return returning(`'data:application/wasm;base64,${readFileSync(file, 'base64')}'`);
  // The dev server serves a file outside the project's root only once a module has imported it.
  if (bundler === 'vite-dev') {
    return `import url from ${JSON.stringify(`${withSlashes(file)}?url`)};\n${returning('url, import.meta.url')}`;
  }
  // A build turns this form into an asset, also in a worker or a library.
  return returning(`${JSON.stringify(withSlashes(path.relative(path.dirname(id), file)))}, import.meta.url`);
}
