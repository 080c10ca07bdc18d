import assert from 'node:assert/strict';

export default async function check(app) {
  assert.match(await app.sh('npm run build'), /compiled successfully/);
  const { url } = await app.serve('npm start');
  for (const text of ['1 Ada', '1 Ada, 2 Ada'])
    await app.visit(url, (page) => page.getByText(text, { exact: true }).waitFor());
}
