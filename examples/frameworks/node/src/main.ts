import { OpenHelper } from 'rowlens';
import { nodeSqlite } from 'rowlens/node-sqlite';
import { EntityList, PersonEntity } from './generated/index.ts';

const driver = nodeSqlite({ file: 'people.db' });
const db = await new OpenHelper({ driver, entities: EntityList.entities, version: 1 }).open();

db.insert(PersonEntity, { name: 'Ada' });
for (const person of db.select(PersonEntity).all()) console.log(person.id, person.name);
await db.close();
