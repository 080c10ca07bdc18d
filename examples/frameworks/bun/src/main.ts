import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList, PersonEntity } from './generated/index.js';

const driver = sqlJs({ file: 'people.db' });
const db = await new OpenHelper({ driver, entities: EntityList.entities, version: 1 }).open();

db.insert(PersonEntity, { name: 'Ada' });
for (const person of db.select(PersonEntity).all()) console.log(person.id, person.name);
await db.close();
