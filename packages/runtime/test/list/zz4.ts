import { createList } from 'rowlens/list';
import { openLibrary, PersonEntity, rowsOf } from '../library.js';
import { addCrowd, settled } from './crowd.js';
const ex = [];
for (const l of [0, 0, 1]) {
  const db = addCrowd(await openLibrary(), 20);
  if (l) createList(db.select(PersonEntity));
  const c = () => rowsOf(db.query('select changes()'))[0][0];
  const o = [];
  for (const w of [
    'UPDATE Person SET visits = 1',
    'ALTER TABLE Person ADD COLUMN extra',
    'UPDATE Person SET visits = 1',
    'ALTER TABLE Person DROP COLUMN extra',
    "REPLACE INTO Person (firstName,lastName) VALUES ('','')",
  ]) {
    db.run(w);
    o.push(c());
    await settled();
    o.push(c());
  }
  console.log(o);
  ex.push(db.export());
}
console.log(ex.map((e) => [e.length, [...e].flatMap((b, i) => (b !== ex[0][i] ? i : [])).slice(0, 10)]));
