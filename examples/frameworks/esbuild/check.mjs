import assert from 'node:assert/strict';

export default async function check(app) {
  await app.sh('npm run build');
  assert.match(await app.sh('npm start'), /\n1 Ada$/);
  await app.sh('esbuild src/main.ts --bundle --platform=node --format=esm --outfile=dist/main.mjs');
  assert.equal(await app.sh('node dist/main.mjs'), '1 Ada\n2 Ada');

  // As under pnpm, sql.js is within reach of Rowlens alone. The program starts in another folder.
  await app.sh(
    'mkdir node_modules/rowlens/node_modules && mv node_modules/sql.js node_modules/rowlens/node_modules',
  );
  assert.equal(await app.sh('mkdir other && cd other && node ../dist/main.cjs'), '1 Ada');

  // Shipped with no node_modules.
  await app.sh('mv node_modules away');
  await assert.rejects(app.sh('node dist/main.cjs'), /DRIVER_UNAVAILABLE.*beside the bundle/);
  await app.sh('cp away/rowlens/node_modules/sql.js/dist/sql-wasm-browser.wasm dist');
  assert.equal(await app.sh('node dist/main.cjs'), '1 Ada\n2 Ada\n3 Ada');
  assert.equal(await app.sh('cd other && node ../dist/main.mjs'), '1 Ada\n2 Ada');
}
