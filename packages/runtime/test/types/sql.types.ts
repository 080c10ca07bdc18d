// Compiled, never run. Each @ts-expect-error fails the test if its line starts to compile.
import {
  and,
  avg,
  caseWhen,
  cast,
  convertDate,
  count,
  cte,
  datePart,
  ifDefined,
  jsonPath,
  lag,
  lastValue,
  literal,
  max,
  not,
  nullIf,
  onlyIf,
  or,
  rank,
  recursive,
  rowNumber,
  subquery,
  sum,
  truncateDate,
  tuple,
} from 'rowlens';
import type { Database, Param } from 'rowlens';
import type { Client } from 'rowlens/provider';
import { EntryEntity } from '../fixtures/journal/src/generated/index.js';
import type { Settings } from '../fixtures/journal/src/model.js';
import {
  LoanEntity,
  MembershipEntity,
  PersonEntity,
  SampleEntity,
} from '../fixtures/library/src/generated/index.js';
import { Money } from '../fixtures/library/src/money.js';
import { typeOf } from './type-of.js';

declare const db: Database;
declare const client: Client;
declare const name: string | undefined;

const E = EntryEntity.Attribute;
const L = LoanEntity.Attribute;
const M = MembershipEntity.Attribute;
const P = PersonEntity.Attribute;
const S = SampleEntity.Attribute;
const people = db.select(PersonEntity);

// Queries that give the same rows fit one variable.
let names = db.select({ name: P.firstName });
void names;
names = db.select({ name: P.lastName });
let numbers = db.select(P._id);
void numbers;
numbers = db.select(P.visits);
void [names, numbers];

// Optional conditions.
const named = ifDefined(name, (given) => P.lastName.eq(given));
people
  .where(named)
  .where(or(named, and(P.visits.gt(1), onlyIf(true, P._id.eq(1)))))
  .all();
db.delete(PersonEntity).where(named.otherwise(false));
// @ts-expect-error a write takes none
db.delete(PersonEntity).where(named);
db.update(PersonEntity)
  .set({ visits: 1 })
  // @ts-expect-error nor one inside another
  .where(and(named, P._id.eq(1)));
// @ts-expect-error it has no opposite
not(named);
// @ts-expect-error undefined is no condition
people.where(name === undefined ? undefined : P.lastName.eq(name));
// @ts-expect-error a forgotten flag is not false
onlyIf(undefined, P._id.eq(1));
// @ts-expect-error its table is not joined
db.select(LoanEntity).where(and(named)).all();

export const ordinary: ReturnType<typeof and> = or(P._id.eq(1));

// CASE, casts and dates.
const size = caseWhen(L.amount.gt(100), 'large').when(L.amount.gt(10), 'medium').else('small');
typeOf(db.select(size).all()).is<('large' | 'medium' | 'small')[]>();
typeOf(db.select(caseWhen(P.visits.gt(1), P.nickname).else('none')).all()).is<(string | null)[]>();
typeOf(db.select(caseWhen(P.visits.gt(1), null).else(P._id)).all()).is<(number | null)[]>();
typeOf(db.select(caseWhen(P.visits.gt(1), true).else(false)).all()).is<boolean[]>();
typeOf(db.select(sum(caseWhen(P.visits.gt(1), 1).else(0))).all()).is<(number | null)[]>();
typeOf(db.select(caseWhen(S.flag, S.price).else(new Money(1))).all()).is<(Money | null)[]>();
db.update(SampleEntity).set({
  color: caseWhen(S.flag, 'red').else('green'),
  tags: caseWhen(S.flag, S.tags).else([]),
});
// @ts-expect-error no such colour
db.update(SampleEntity).set({ color: caseWhen(S.flag, 'red').else('blue') });
// @ts-expect-error arms of two types
caseWhen(P.visits.gt(1), 'a').else(1);
// @ts-expect-error it has no else
db.select(caseWhen(P.visits.gt(1), 'a'));
// @ts-expect-error no such arm
size.eq('huge');
typeOf(
  db.select({ a: cast(P.visits, 'text'), b: cast(P.nickname, 'bigint'), c: nullIf(P.visits, 0) }).all(),
).is<{ a: string; b: bigint | null; c: number | null }[]>();
// @ts-expect-error a date has a stored form
cast(S.iso, 'text');
// @ts-expect-error another type
nullIf(P.visits, 'a');
typeOf(
  db
    .select({
      y: datePart(S.iso, 'year'),
      m: truncateDate(S.millis, 'month'),
      c: convertDate(S.iso, S.millis),
    })
    .all(),
).is<{ y: number | null; m: Date | null; c: Date | null }[]>();
// @ts-expect-error no date
datePart(P.visits, 'year');
// @ts-expect-error no such unit
truncateDate(S.iso, 'decade');

// Aggregates and windows.
typeOf(
  db
    .select({
      n: count({ where: L.amount.gt(1) }),
      a: avg(L.amount, { over: {} }),
      r: rank({ orderBy: L.amount.desc() }),
    })
    .all(),
).is<{ n: number; a: number | null; r: number }[]>();
typeOf(
  db
    .select({
      a: lag(L.amount, { orderBy: L._id }),
      b: lag(L.amount, { orderBy: [L._id], fallback: 0 }),
      c: lastValue(L.amount, {}),
    })
    .all(),
).is<{ a: number | null; b: number; c: number }[]>();
typeOf([L.amount].map(max).length).is<number>();
// @ts-expect-error the filter's table is not joined
db.select(sum(L.amount, { where: P.visits.gt(1) })).all();
// @ts-expect-error nor is the window's
db.select({ id: L._id, n: rowNumber({ partitionBy: [P.lastName], orderBy: L._id }) }).all();
// @ts-expect-error the same, with a count in the window
db.select({ id: L._id, name: P.lastName, n: rank({ orderBy: count() }) }).all();
// @ts-expect-error a fallback of another type
lag(L.amount, { fallback: 'none' });
// @ts-expect-error no sum of text
sum(P.lastName, { over: {} });

// Unions.
const everyone = db
  .select({ name: P.lastName, kind: literal('person') })
  .unionAll(db.select({ kind: literal('sample'), name: S.text }))
  .orderBy((row) => [row.kind, row.name.desc()]);
typeOf(everyone.all()).is<{ name: string | null; kind: 'person' | 'sample' }[]>();
typeOf(everyone.except(db.select({ name: M.club, kind: literal('club') })).first()?.name).is<
  string | null | undefined
>();
typeOf(
  db
    .select(P._id)
    .union(db.select(P.mentorId))
    .orderBy((id) => id.desc())
    .all(),
).is<(number | null)[]>();
typeOf(people.union(people).where(P.visits.gt(1)).orderBy(P._id).all()).is<PersonEntity[]>();
typeOf(people.only(P._id).plain().union(people.only(P._id)).all()).is<{ _id: number }[]>();
typeOf(client.select(P._id).union(client.select(L._id)).all()).is<Promise<number[]>>();
people.where(P._id.in(db.select(L.person).intersect(db.select(M.person)))).all();
// @ts-expect-error another type
db.select({ a: P._id }).union(db.select({ a: P.lastName }));
// @ts-expect-error a field too many
db.select({ a: P._id }).union(db.select({ a: P._id, b: P._id }));
// @ts-expect-error a field too few
db.select({ a: P._id, b: P._id }).union(db.select({ a: P._id }));
// @ts-expect-error another entity
people.union(db.select(LoanEntity));
// @ts-expect-error the tables of its arms are out of reach
everyone.orderBy(P.lastName).all();
// @ts-expect-error no such field
everyone.orderBy((row) => row.age);
// @ts-expect-error an arm lacks a table
db.select(P._id)
  .union(db.select(P._id).where(L.amount.gt(1)))
  .all();

const arm = db.select({ name: P.lastName });
typeOf([arm].reduce((all, next) => all.unionAll(next), arm.unionAll(arm)).all()).is<{ name: string }[]>();

// Queries as tables.
const owed = subquery(db.select({ who: L.person, total: sum(L.amount) }).groupBy(L.person), 'owed');
typeOf(db.select(owed).where(owed.total.gt(1)).all()).is<{ who: number; total: number | null }[]>();
typeOf(
  db.select({ name: P.lastName, who: owed.who }).from(PersonEntity).leftJoin(owed, owed.who.eq(P._id)).all(),
).is<{ name: string; who: number | null }[]>();
typeOf(db.select(count()).from(owed).join(PersonEntity, owed.who.eq(P._id)).all()).is<number[]>();
typeOf(db.select(cte(people.only(P.nickname), 'few')).all()).is<{ nickname: string | null }[]>();
typeOf(db.select(cte(db.select(P._id), 'ids').value).all()).is<number[]>();
// @ts-expect-error not joined
people.where(owed.total.gt(1)).all();
// @ts-expect-error it cannot be written
db.delete(owed);
// @ts-expect-error its query lacks a table
subquery(people.where(L.amount.gt(1)), 'x');
// @ts-expect-error attributes are no table
people.from(P);
const start = db.select({ id: P._id, depth: literal(0) });
const tree = recursive(start, 'tree', (last) =>
  db
    .select({ id: P._id, depth: last.depth.plus(1) })
    .from(last)
    .join(PersonEntity, P.mentorId.eq(last.id)),
);
typeOf(db.select(tree).all()).is<{ id: number; depth: number }[]>();
recursive(start, 'tree', (last) =>
  // @ts-expect-error the start says that id is never null
  db.select({ id: P.mentorId, depth: last.depth }).from(last).join(PersonEntity, P._id.eq(last.id)),
);
// @ts-expect-error a field is missing
recursive(start, 'tree', (last) => db.select({ id: last.id }));

// Tuples.
const key = tuple(M.person, M.club);
db.select(MembershipEntity)
  .where(key.in([{ person: 1, club: 'go' }, [2, 'go']]))
  .all();
db.select(MembershipEntity)
  .where(key.notIn(db.select({ person: P.mentorId, club: P.lastName })))
  .all();
db.prepare((keys: Param<[number, string][]>) => db.delete(MembershipEntity).where(key.in(keys)));
// @ts-expect-error the wrong way round
key.in([['go', 1]]);
// @ts-expect-error half a key
key.in([{ person: 1 }]);
// @ts-expect-error another type
key.in(db.select({ person: P.lastName, club: P.lastName }));

// JSON.
const font = jsonPath(E.settings, 'font');
typeOf(
  db
    .select({
      theme: jsonPath(E.settings, 'theme').text(),
      size: jsonPath(E.settings, 'font', 'size').number(),
      tag: jsonPath(E.settings, 'tags', 0).text(),
      score: jsonPath(E.settings, 'scores', 'any').number(),
      font: font.json(),
    })
    .all(),
).is<
  {
    theme: 'light' | 'dark' | null;
    size: number | null;
    tag: string | null;
    score: number | null;
    font: NonNullable<Settings['font']> | null;
  }[]
>();
const edit = db.update(EntryEntity);
edit.set({ settings: jsonPath(font.remove(), 'font', 'size').set(E.weight) });
edit
  .set({ settings: jsonPath(E.settings, 'tags').append('x') })
  .where(jsonPath(E.settings, 'tags').includes(E.team));
edit.set({ settings: font.set(null) });
// @ts-expect-error no such key
jsonPath(E.settings, 'font', 'colour');
// @ts-expect-error no array
jsonPath(E.settings, 'font', 0);
// @ts-expect-error no JSON
jsonPath(E.team);
// @ts-expect-error it is a string
jsonPath(E.settings, 'theme').number();
// @ts-expect-error no such theme
jsonPath(E.settings, 'theme').set('blue');
// @ts-expect-error points may be null, and size may not
jsonPath(E.settings, 'font', 'size').set(E.points);
// @ts-expect-error it is required
jsonPath(E.settings, 'theme').remove();
// @ts-expect-error another type of item
jsonPath(E.settings, 'tags').includes(1);
// @ts-expect-error say how it is read
db.select(font);
