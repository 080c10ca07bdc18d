import { readdirSync } from 'node:fs';
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList, LoanEntity, PersonEntity } from './generated/index.js';
import { MyPerson, PeopleAdapter } from './people-adapter.js';

const generated = readdirSync(new URL('../src/generated', import.meta.url));
console.log(`From src/model.ts, tspc wrote into src/generated: ${generated.join(', ')}\n`);
for (const sql of [...PersonEntity.CREATE_STATEMENTS, ...LoanEntity.CREATE_STATEMENTS])
  console.log(`${sql};`);

const db = await new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities }).open();
const ada = db.insert(PersonEntity, { firstName: 'Ada', lastName: 'Byron', visits: 3 });
const grace = db.insert(PersonEntity, { firstName: 'Grace', lastName: 'Hopper', nickname: 'Amazing Grace' });
db.insert(LoanEntity, [
  { person: ada, amount: 120 },
  { person: grace, amount: 7.5 },
]);

console.log('\nA list, bound through one wrapper:');
const adapter = new PeopleAdapter(db.query('SELECT * FROM Person ORDER BY lastName'));
const view = { textContent: '' };
for (let position = 0; position < adapter.count; position++) {
  adapter.bindView(view, position);
  console.log(`  ${view.textContent}`);
}

console.log('\nA streamed join, read by two wrappers:');
const rows = db.stream(
  `SELECT firstName, lastName, nickname, amount
   FROM loans JOIN Person ON ${LoanEntity.Relationship.person.join} ORDER BY amount DESC`,
);
const person = new MyPerson();
const loan = new LoanEntity();
while (rows.moveToNext()) {
  console.log(`  ${person.fromCursor(rows).displayName} owes ${loan.fromCursor(rows).amount.toFixed(2)}`);
}

await db.close();
