import { openDatabase } from '../database.js';
import { LoanEntity, PersonEntity } from '../generated/index.js';

const db = await openDatabase();
db.insert(LoanEntity, { person: db.insert(PersonEntity, { name: 'Ada' }), due: new Date('2030-01-02') });

export function load() {
  return { people: db.select(PersonEntity).with(PersonEntity.Relationship.loans).all() };
}
