import { wasmUrl } from './wasm-url.js';

/** The bytes of SQLite's .wasm file, from the place given or from where the bundler or the package manager put it. */
export async function readWasm(given?: string | URL): Promise<BufferSource> {
  const location = given ?? wasmUrl();
  // Looked up rather than imported, so that one bundle serves browsers and Node.
  const fs = globalThis.process?.getBuiltinModule?.('node:fs');
  if (fs && !/^(https?|data|blob):/.test(`${location}`)) {
    try {
      return fs.readFileSync(location);
    } catch {
      // A place that was given fails again, with its own error.
      return fs.readFileSync(
        given ??
          process
            .getBuiltinModule('node:module')
            .createRequire(import.meta.url)
            .resolve('sql.js/dist/sql-wasm-browser.wasm'),
      );
    }
  }
  const response = await fetch(location);
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return response.arrayBuffer();
}
