export default {
  output: 'standalone',
  outputFileTracingIncludes: { '/**': ['./node_modules/sql.js/{package.json,dist/sql-wasm-browser.wasm}'] },
};
