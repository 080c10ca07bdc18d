// Compiled, never run. Each @ts-expect-error fails the test if its line starts to compile.
import { alias, and, coalesce, count, exists, lower, max, sql, sum } from 'rowlens';
import type { Condition, Database, EntityQuery } from 'rowlens';
import {
  BalanceView,
  DebtorsQuery,
  LoanEntity,
  MembershipEntity,
  NoteEntity,
} from '../fixtures/library/src/generated/index.js';
import { TagEntity } from '../fixtures/conflicts/src/generated/index.js';
import { PersonEntity, SampleEntity } from '../fixtures/library/src/generated/index.js';
import { typeOf } from './type-of.js';

declare const db: Database;

const P = PersonEntity.Attribute;
const L = LoanEntity.Attribute;
const S = SampleEntity.Attribute;
const { loans, mentor } = PersonEntity.Relationship;
const Mentor = alias(PersonEntity, 'mentor');
class MyPerson extends PersonEntity {
  readonly extra = true;
}

// What queries give.
typeOf(db.select(P.visits.plus(1).times(P._id)).all()).is<number[]>();
typeOf(db.select(P.visits.plus(P.mentorId)).all()).is<(number | null)[]>();
typeOf(db.select(P.visits.minus(db.select(max(L.amount)))).all()).is<(number | null)[]>();
for (const loan of db.select(LoanEntity).from(PersonEntity).leftJoin(loans).only(L.amount)) {
  // @ts-expect-error a narrowed row on the far side of a left join may be absent
  void loan.amount;
}
typeOf(db.insert(TagEntity, { name: 'a' })).is<number | undefined>();
typeOf(db.insert(TagEntity, { name: 'a' }, { onConflict: 'update' })).is<number>();
typeOf(PersonEntity.AttributeNames.firstName).is<'firstName'>();
typeOf(db.select(MyPerson).where(P.visits.gt(2)).orderBy(P.lastName.asc(), P._id).limit(5).all()).is<
  MyPerson[]
>();
typeOf([...db.select(PersonEntity)]).is<PersonEntity[]>();
typeOf(db.select(P.nickname).first()).is<string | null | undefined>();
typeOf(
  db
    .select({ who: L.person, owed: sum(L.amount) })
    .from(LoanEntity)
    .groupBy(L.person)
    .all(),
).is<{ who: number; owed: number | null }[]>();
typeOf(db.select(LoanEntity, PersonEntity).join(LoanEntity.Relationship.person).all()).is<
  [LoanEntity, PersonEntity][]
>();
typeOf(db.select(PersonEntity, LoanEntity).leftJoin(loans).all()).is<[PersonEntity, LoanEntity | null][]>();
typeOf(db.select(PersonEntity, LoanEntity).leftJoin(LoanEntity.Relationship.person).all()).is<
  [PersonEntity, LoanEntity | null][]
>();
typeOf(db.select(PersonEntity, Mentor).leftJoin(mentor, Mentor).all()).is<
  [PersonEntity, PersonEntity | null][]
>();
typeOf(
  db
    .select({ a: P.firstName, b: L.amount, n: count(L._id), c: coalesce(L.amount, 0) })
    .leftJoin(loans)
    .all(),
).is<{ a: string; b: number | null; n: number; c: number }[]>();
typeOf(db.select({ at: max(S.iso), n: sql<number>`1`, name: lower(S.text) }).all()).is<
  { at: Date | null; n: number; name: string | null }[]
>();
typeOf(db.select(count()).from(PersonEntity).all()).is<number[]>();
typeOf(db.select(DebtorsQuery, { min: 1, except: [] }).all()).is<DebtorsQuery[]>();
typeOf(db.get(MyPerson, 1)).is<MyPerson | undefined>();
typeOf(db.related(new PersonEntity(), loans).page(1, 5).rows).is<LoanEntity[]>();
typeOf(db.insert(NoteEntity, { text: '' })).is<string>();
typeOf(db.insert(LoanEntity, [{ person: 1, amount: 1 }], { onConflict: 'ignore' })).is<
  (number | undefined)[]
>();
typeOf(db.insert(LoanEntity, db.select({ person: P._id, amount: P.visits }))).is<number>();
typeOf(db.save(new MyPerson())).is<MyPerson>();
typeOf(db.transaction(() => 1)).is<number>();
db.transaction(() => {});
db.select(PersonEntity).live((people) => typeOf(people).is<PersonEntity[]>());

// What must keep compiling.
let query: EntityQuery<typeof PersonEntity> = db.select(PersonEntity);
const filters: Condition<'Person'>[] = [
  P.visits.between(1, P._id),
  sql`1`,
  P.nickname.contains('a'),
  P.nickname.eq(null),
];
query = query
  .where(and(...filters))
  .where(P._id.in(db.select(L.person)))
  .where(P.visits.eq(sql`2`));
query
  .where(exists(db.select(LoanEntity).where(L.person.eq(P._id))))
  .with(loans, (rows) => rows.where(L.amount.gt(1)).with(LoanEntity.Relationship.borrower))
  .each((person) => person.loans);
db.update(PersonEntity)
  .set({ visits: P.visits.plus(1), nickname: null, lastName: sql`upper(lastName)` })
  .where(P._id.gt(db.select(max(L.person))))
  .run();
db.update(PersonEntity)
  .set({ visits: db.select(count()).from(LoanEntity).where(L.person.eq(P._id)) })
  .allRows()
  .run();
db.select(SampleEntity)
  .where(S.color.in(['red']))
  .where(S.flag)
  .where(S.big.plus(1n).gt(0n))
  .count();
db.query(sql`SELECT ${P._id} FROM ${PersonEntity} WHERE _id IN (${[1, 2]})`);
const narrow = db.select(MyPerson).only(P._id, P.firstName).first()!;
narrow.firstName = String(narrow.extra);
db.save(narrow);

// Wrong columns.
// @ts-expect-error no such column
void P.age;
// @ts-expect-error not selected
void narrow.lastName;
// @ts-expect-error loans is not joined
db.select(PersonEntity).where(L.amount.gt(1)).all();
// @ts-expect-error loans is not joined
db.select(PersonEntity).orderBy(L.amount.desc()).first();
// @ts-expect-error loans is not joined
db.select(PersonEntity, LoanEntity).cursor();
// @ts-expect-error loans is not joined
db.select({ a: P._id, b: L._id }).from(PersonEntity).all();
// @ts-expect-error the subquery uses a table that nothing provides
db.select(PersonEntity)
  .where(exists(db.select(LoanEntity).where(S.id.eq(1))))
  .all();
// @ts-expect-error another table's column
db.delete(PersonEntity).where(L.amount.gt(1));
// @ts-expect-error another entity's link
db.select(LoanEntity).with(loans);
// @ts-expect-error a foreign key has no field to load into
db.select(LoanEntity).with(LoanEntity.Relationship.person);
// @ts-expect-error no such column
db.update(PersonEntity).set({ age: 1 });
// @ts-expect-error no such column
db.insert(LoanEntity, { person: 1, amount: 1, note: '' });

// Wrong values.
// @ts-expect-error text for a number
P.visits.eq('1');
// @ts-expect-error undefined
P.nickname.eq(undefined);
// @ts-expect-error null has no order
P.nickname.gt(null);
// @ts-expect-error columns of two types
P.visits.eq(P.firstName);
// @ts-expect-error a subquery of another type
P.visits.in(db.select(P.firstName));
// @ts-expect-error a subquery of whole rows
P.visits.in(db.select(LoanEntity));
// @ts-expect-error not a member
S.color.eq('blue');
// @ts-expect-error a number cannot be searched
P.visits.contains('1');
// @ts-expect-error text cannot be summed
sum(P.firstName);
// @ts-expect-error a JavaScript comparison
db.select(PersonEntity).where(true);
// @ts-expect-error a number is no condition
db.select(PersonEntity).where(P.visits);
// @ts-expect-error null for a required column
db.update(PersonEntity).set({ firstName: null });
// @ts-expect-error a required column is missing
db.insert(PersonEntity, { firstName: '' });
// @ts-expect-error the query lacks a required column
db.insert(LoanEntity, db.select({ person: P._id }));
// @ts-expect-error half a composite key
db.get(MembershipEntity, { person: 1 });
// @ts-expect-error a key of another type
db.get(PersonEntity, '1');
// @ts-expect-error a view cannot be written
db.delete(BalanceView);
// @ts-expect-error a row of another entity
db.attach(new PersonEntity(), loans, new NoteEntity());
// @ts-expect-error asynchronous
db.transaction(async () => {});

// Wrong parameters.
// @ts-expect-error none given
db.select(DebtorsQuery);
// @ts-expect-error one missing
db.select(DebtorsQuery, { min: 1 });
// @ts-expect-error of another type
db.select(DebtorsQuery, { min: '1', except: [] });
// @ts-expect-error an entity takes none
db.select(PersonEntity, { min: 1 });
// @ts-expect-error undefined
db.query('SELECT ?', [undefined]);

// What an application exports must have a type that its declaration file can name.
export const exported = {
  P,
  loans,
  Mentor,
  column: P.visits,
  order: P.visits.desc(),
  total: count(),
  narrowed: db.select(PersonEntity).only(P._id),
  row: db.select(PersonEntity).only(P._id).first(),
  record: db.select({ a: P._id, b: sql`1` }),
  pages: [
    query.page(1, 1),
    query.pageAfter(undefined, 1),
    query.toSql(),
    db.run(''),
    new PersonEntity().toJSON(),
  ] as const,
  writes: [db.update(PersonEntity), db.delete(PersonEntity)] as const,
};
