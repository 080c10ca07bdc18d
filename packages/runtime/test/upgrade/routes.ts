import * as assert from '../assert.js';
import { all, bytesOf, open, upgraded } from './models.js';

/** `releases` are the versions from 2. Every route from version 1 to the last must give `expected`. */
export async function assertAllRoutesAgree(first, releases, query, expected) {
  const optionsAt = (count) => ({
    migrations: releases
      .slice(0, count)
      .flatMap(({ up, from }, at) => (up === undefined ? [] : { version: at + 2, name: 'step', up, from })),
    allowDrop: releases.slice(0, count).flatMap(({ allowDrop = [] }) => allowDrop),
  });
  for (let route = 0; route < 2 ** (releases.length - 1); route++) {
    let data = first;
    for (const [at, { model }] of releases.slice(0, -1).entries())
      if (route & (1 << at)) data = await bytesOf(open(data, model, at + 2, optionsAt(at + 1)));
    const db = await upgraded(data, releases.at(-1).model, releases.length + 1, optionsAt(releases.length));
    assert.equal(all(db, query), expected, `route ${route.toString(2)}`);
  }
}

/** The `from` of a step that follows this model. */
export async function schemaAt(version, model) {
  const db = await open(undefined, model, version);
  const [[schema]] = all(db, 'SELECT schema FROM rowlens_schema');
  await db.close();
  return { version, schema: JSON.parse(schema) };
}
