import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { withSlashes } from '@rowlens/compiler/project';
import type { PluginContext, ResolveFileUrlHook } from 'rollup';

export type Bundler = 'rollup' | 'vite-dev' | 'vite-build';

const SCRIPT = 'sql.js/dist/sql-wasm-browser.js';
const WASM = 'sql.js/dist/sql-wasm-browser.wasm';
const SCRIPT_ID = '\0rowlens:sql.js';
const DRIVER = '/dist/esm/runtime/src/drivers/sql-js/';
const URL_MODULE = `${DRIVER}wasm-url.js`;

// Rowlens's own dependency, wherever the package manager put it.
const locate = createRequire(import.meta.url).resolve;

/** The driver gets its own ES module of sql.js, so that no CommonJS plugin is needed. */
export function resolveSqlJs(source: string, importer: string | undefined): string | undefined {
  return source === SCRIPT && withSlashes(importer ?? '').includes(DRIVER) ? SCRIPT_ID : undefined;
}

/** Supplies that module, and replaces the driver's `wasmUrl` with one that finds the bundled file. */
export function loadSqlJsModule(
  context: PluginContext,
  id: string,
  bundler: Bundler,
  ssr: boolean,
): string | undefined {
  if (id === SCRIPT_ID) {
    return `var exports, module, define;\n${readFileSync(locate(SCRIPT), 'utf8')}\nexport default initSqlJs;\n`;
  }
  if (!id.endsWith(URL_MODULE)) return undefined;

  const file = locate(WASM);
  const returning = (url: string): string => `export function wasmUrl() { return new URL(${url}); }\n`;
  if (bundler === 'rollup') {
    const asset = context.emitFile({ type: 'asset', name: 'sql-wasm.wasm', source: readFileSync(file) });
    // A classic script knows its own address only while it loads. A failure must wait, as `wasm` may be given.
    return `let url;\ntry { url = import.meta.ROLLUP_FILE_URL_${asset}; } catch {}\n${returning('url')}`;
  }
  if (ssr && bundler === 'vite-dev') return returning(JSON.stringify(pathToFileURL(file)));
  // Vite drops the assets of a server build, so there the bytes travel in the code.
  if (ssr) return returning(`'data:application/wasm;base64,${readFileSync(file, 'base64')}'`);
  // Vite serves, emits or inlines what is imported so. Only its ES output has an `import.meta.url`.
  const imported = `import url from ${JSON.stringify(`${withSlashes(file)}?url`)};`;
  return `${imported}\n${returning('url, import.meta.url ?? globalThis.location?.href')}`;
}

/** Rollup's own code for the address of an asset in an IIFE needs a document, which workers and Node lack. */
export const resolveFileUrl: ResolveFileUrlHook = ({ format, moduleId, relativePath }) => {
  if (format !== 'iife' || !withSlashes(moduleId).endsWith(URL_MODULE)) return undefined;
  const script = `typeof document === 'object' ? document.currentScript?.src || document.baseURI
    : typeof location === 'object' ? location.href : require('u' + 'rl').pathToFileURL(__filename)`;
  return `new URL(${JSON.stringify(relativePath)}, ${script}).href`;
};
