export function wasmUrl(): URL {
  return new URL('sql.js/dist/sql-wasm-browser.wasm', import.meta.url);
}
