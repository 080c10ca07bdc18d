import { concat, groupConcat, length, lower, not, sql, substr, sum, trim, upper } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { TickEntity, TicksSinceQuery } from '../fixtures/conflicts/src/generated/index.js';
import { PersonEntity, SampleEntity, addPeople, fails, openLibrary } from '../library.js';

const [S, P] = [SampleEntity.Attribute, PersonEntity.Attribute];
const TIMES = [-2000, -1500, -1000, -1, 0, 1, 999, 1000, 1001, 1500, 2000];

for (const field of ['millis', 'seconds', 'iso', 'sqlDate']) {
  test(`conditions on ${field} agree with the dates that it reads, to the millisecond`, async () => {
    const db = await openLibrary();
    db.insert(
      SampleEntity,
      TIMES.map((time) => ({ [field]: new Date(time) })),
    );
    const dates = db.select(S[field]).orderBy(S.id);
    for (const time of TIMES) {
      const [column, bound] = [S[field], new Date(time)];
      const many = Array.from({ length: 100 }, (_, step) => new Date(time + step * 1e6));
      const cases = [
        [column.eq(bound), (read) => read === time],
        [column.ne(bound), (read) => read !== time],
        [column.gt(bound), (read) => read > time],
        [column.gte(bound), (read) => read >= time],
        [column.lt(bound), (read) => read < time],
        [column.lte(bound), (read) => read <= time],
        [column.between(bound, new Date(time + 1000)), (read) => read >= time && read <= time + 1000],
        [column.in([bound]), (read) => read === time],
        [column.in(many), (read) => read === time],
        [column.notIn([bound]), (read) => read !== time],
      ];
      for (const [condition, holds] of cases) {
        const query = dates.where(condition);
        assert.equal(query.all().map(Number), dates.all().map(Number).filter(holds), query.toSql().sql);
      }
    }
    const first = dates.pageAfter(undefined, 4);
    assert.equal([...first.rows, ...dates.pageAfter(first.next, 99).rows], dates.all());
  });
}

test('keys and parameters in seconds are not rounded either', async () => {
  const db = await openLibrary({ entities: [TickEntity] });
  const keys = db.insert(TickEntity, [{ at: new Date(1500) }, { at: new Date(2000) }]);
  assert.equal(keys, [new Date(1000), new Date(2000)]);
  assert.equal(db.get(TickEntity, keys[0]).at, keys[0]);
  assert.is(db.get(TickEntity, new Date(1500)), undefined);
  const since = (from, except) => db.select(TicksSinceQuery, { from, except }).all();
  assert.equal(
    since(new Date(1001), [new Date(2001)]).map(({ at }) => +at),
    [2000],
  );
});

test("notIn() of a query gives what notIn() of that query's rows gives, NULLs included", async () => {
  const db = addPeople(await openLibrary());
  const ids = db.select(P._id).orderBy(P._id);
  const mentors = db.select(P.mentorId);
  assert.equal(ids.where(P._id.notIn(mentors)).all(), [2, 3]);
  assert.equal(ids.where(P._id.notIn(sql`SELECT mentorId FROM Person`)).all(), [2, 3]);
  assert.equal(ids.where(not(P.mentorId.notIn(db.select(P._id)))).all(), [2, 3]);
  for (const column of [P._id, P.mentorId]) {
    for (const query of [mentors, mentors.where(P._id.eq(1)), mentors.where(P._id.eq(2)), mentors.limit(0)])
      assert.equal(ids.where(column.notIn(query)).all(), ids.where(column.notIn(query.all())).all());
  }
});

test("no function computes from a codec's stored form", () => {
  for (const compute of [lower, upper, trim, length, groupConcat, sum, (text) => substr(text, 1)])
    fails(() => compute(S.price), 'INVALID_ARGUMENT', /Sample.price has a codec/);
  fails(() => S.price.dividedBy(2), 'INVALID_ARGUMENT', /Sample.price has a codec/);
  fails(() => concat(S.price), 'INVALID_ARGUMENT', /different forms/);
});

test.run();
