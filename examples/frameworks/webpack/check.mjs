import assert from 'node:assert/strict';

export default async function check(app) {
  assert.match(await app.sh('npm run build'), /compiled successfully/);
  const { url } = await app.serve('npm start');
  for (const text of ['1 Ada', '1 Ada, 2 Ada'])
    await app.visit(url, (page) => page.getByText(text, { exact: true }).waitFor());

  // A bundle for Node gets the driver's other entry.
  app.write(
    'src/main.ts',
    app
      .read('src/main.ts')
      .replace(/\{ store: .*\}/, "{ file: 'people.db' }")
      .replace(/document.* = (.*);/, 'console.log($1);'),
  );
  assert.match(await app.sh('webpack --target node --output-filename main.cjs'), /compiled successfully/);
  assert.equal(await app.sh('node dist/main.cjs'), '1 Ada');
}
