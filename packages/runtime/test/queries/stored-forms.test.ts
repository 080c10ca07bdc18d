import { sql } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { TagEntity } from '../fixtures/conflicts/src/generated/index.js';
import { SampleEntity, fails, openLibrary } from '../library.js';

const S = SampleEntity.Attribute;

test('SQL cannot store what its column could not read back', async () => {
  const db = await openLibrary();
  // A database that Rowlens did not make has no CHECK on its enums.
  db.run('PRAGMA ignore_check_constraints = ON');
  db.insert(SampleEntity, { int: Number.MAX_SAFE_INTEGER, level: 2, text: 'blue' });
  const before = db.get(SampleEntity, 1).toObject();
  const wrong = {
    int: S.int.plus(2),
    real: sql`'much'`,
    flag: sql`2`,
    bytes: sql`'text'`,
    millis: sql`datetime('now')`,
    iso: sql`unixepoch()`,
    level: S.level.plus(1),
    color: S.text,
    tags: sql`'a,b'`,
  };
  for (const [field, value] of Object.entries(wrong)) {
    const named = new RegExp(`Sample.${field},`);
    fails(
      () =>
        db
          .update(SampleEntity)
          .set({ [field]: value })
          .allRows()
          .run(),
      'INVALID_VALUE',
      named,
    );
    fails(
      () => db.insert(SampleEntity, db.select({ [field]: value }).from(SampleEntity)),
      'INVALID_VALUE',
      named,
    );
  }
  assert.equal(
    db
      .select(SampleEntity)
      .all()
      .map((row) => row.toObject()),
    [before],
  );
  const right = { real: S.level, level: S.level.minus(1), tags: sql`json_array('a')`, flag: sql`NULL` };
  db.update(SampleEntity).set(right).allRows().run();
  assert.equal(db.get(SampleEntity, 1).toObject(), { ...before, real: 2, level: 1, tags: ['a'] });
});

test("a row that a constraint's own rule ignores never gets another row's key", async () => {
  const db = await openLibrary({ entities: [TagEntity] });
  assert.equal(db.insert(TagEntity, [{ name: 'a' }, { name: 'b' }, { name: 'a' }]), [1, 2, undefined]);
  assert.is(db.insert(TagEntity, { name: 'a' }, { onConflict: 'update' }), 1);
  fails(() => db.insert(TagEntity, { name: 'a' }, { onConflict: 'abort' }), 'CONSTRAINT');
  fails(() => db.save(Object.assign(new TagEntity(), { name: 'a' })), 'NOT_FOUND', /conflict rule/);
});

test.run();
