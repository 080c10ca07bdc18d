import { OpenHelper } from 'rowlens';
import { indexedDb } from 'rowlens/indexeddb';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList, PersonEntity } from './generated';

const driver = sqlJs({ store: indexedDb({ name: 'people' }) });
const db = await new OpenHelper({ driver, entities: EntityList.entities, version: 1 }).open();

db.insert(PersonEntity, { name: 'Ada' });
await db.flush();
const people = db.select(PersonEntity).all();
document.body.textContent = people.map((person) => `${person.id} ${person.name}`).join(', ');
