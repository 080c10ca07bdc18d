import { test } from 'uvu';
import * as assert from '../assert.js';
import { all, bytesOf, refused, upgraded } from './models.js';
import { BASE, people, person } from './people.js';

test('a rename without renamedFrom is refused, naming both sides', async () => {
  await refused(
    await people(),
    person('name!: string; alias!: string | null'),
    2,
    {},
    /Person\.nick is not in the model, and has values in 1 row\. If it became Person\.alias, add renamedFrom: 'nick' there\. To drop the data, add 'Person\.nick' to allowDrop/,
  );
  await refused(
    await people(),
    BASE.replace('Person', 'Human'),
    2,
    {},
    /Person is not in the model, and has 3 rows\. If it became Human/,
  );
});

test('two columns swap their names once', async () => {
  const swapped = person(
    "@Attribute({ renamedFrom: 'nick' }) name!: string | null; @Attribute({ renamedFrom: 'name' }) nick!: string",
  );
  const db = await upgraded(await bytesOf(upgraded(await people(), swapped, 2)), swapped, 3);
  assert.equal(all(db, 'SELECT name, nick FROM Person LIMIT 1'), [['countess', 'Ada']]);
});

test('a new column may take the name that another gave up', async () => {
  const model = person(
    "name!: string | null; @Attribute({ renamedFrom: 'name' }) title!: string; nick!: string | null",
  );
  const db = await upgraded(await bytesOf(upgraded(await people(), model, 2)), model, 3);
  assert.equal(all(db, 'SELECT name, title FROM Person LIMIT 1'), [[null, 'Ada']]);
});

test('a change of letter case alone is followed', async () => {
  const db = await upgraded(
    await people(),
    person('Name!: string; nick!: string | null', "{ name: 'person' }"),
    2,
  );
  assert.equal(db.query('SELECT * FROM person').columnNames, ['_id', 'Name', 'nick']);
});

test.run();
