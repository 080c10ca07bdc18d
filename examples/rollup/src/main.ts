import { OpenHelper, sql } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList, TodoItemEntity } from './generated/index.js';

const db = await new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities }).open();
db.insert(TodoItemEntity, [
  { title: 'Water the plants' },
  { title: 'Pay the rent', priority: 'high' },
  { title: 'Buy milk', isDone: true },
]);

// Names are fixed at compile time, so the minifier cannot change them.
console.log(`Open items in ${TodoItemEntity.TABLE_NAME}:`);
const rows = db.stream(sql`SELECT * FROM todo_item WHERE is_done = ${false} ORDER BY title`);
const item = new TodoItemEntity();
while (rows.moveToNext()) console.log(`  ${item.fromCursor(rows).title} (${item.priority})`);

await db.close();
