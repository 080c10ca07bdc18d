import { writeFileSync } from 'node:fs';
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { AUTHORS, ROWS, items } from './dataset.mjs';
import * as model from './model/generated/index.js';

export async function openFilled(rows) {
  const db = await new OpenHelper({ driver: sqlJs(), entities: model.EntityList.entities }).open();
  for (let done = 0; done < rows; done += 10_000) db.insert(model.ItemEntity, items(10_000, done + 1));
  const many = (count, row) => Array.from({ length: count }, (_, index) => row(index));
  db.insert(
    model.AuthorEntity,
    many(AUTHORS, (index) => ({ name: `Author ${index}` })),
  );
  db.insert(
    model.PostEntity,
    many(AUTHORS * 5, (index) => ({
      author: (index % AUTHORS) + 1,
      title: `Post № ${index}`,
      likes: index % 90,
    })),
  );
  db.insert(
    model.TagEntity,
    many(2000, (index) => ({ label: `tag ${index}` })),
  );
  db.insert(
    model.PriceEntity,
    many(2000, (index) => ({ amount: index / 4 })),
  );
  db.insert(
    model.SettingEntity,
    many(2000, (index) => ({ enabled: index % 3 === 0 ? null : index % 2 === 0 })),
  );
  return db;
}

export async function writeDatabase(file) {
  const db = await openFilled(ROWS);
  writeFileSync(file, db.export());
  await db.close();
}
