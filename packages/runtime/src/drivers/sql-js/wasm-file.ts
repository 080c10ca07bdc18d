import { wasmUrl } from './wasm-url.js';

/** The bytes of SQLite's .wasm file, from `location` or from where the bundler or the package manager put it. */
export async function readWasm(location: string | URL = wasmUrl()): Promise<BufferSource> {
  // Looked up rather than imported, so that one bundle serves browsers and Node.
  const fs = globalThis.process?.getBuiltinModule?.('node:fs');
  if (fs && !/^(https?|data|blob):/.test(String(location))) {
    if (fs.existsSync(location) || String(location) !== wasmUrl().href) return fs.readFileSync(location);
    const { resolve } = process.getBuiltinModule('node:module').createRequire(import.meta.url);
    return fs.readFileSync(resolve('sql.js/dist/sql-wasm-browser.wasm'));
  }
  const response = await fetch(location);
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return response.arrayBuffer();
}
