// Compiled, never run. Each @ts-expect-error fails the test if its line starts to compile.
import { alias, sql, type Database, type EntityQuery, type Param } from 'rowlens';
import type { Client } from 'rowlens/provider';
import { DebtorsQuery, LoanEntity, PersonEntity } from '../fixtures/library/src/generated/index.js';
import type { LoanRow, PersonRow } from '../fixtures/library/src/generated/index.js';
import { typeOf } from './type-of.js';

declare const db: Database;
declare const client: Client;
const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const { loans, mentor, pupils } = PersonEntity.Relationship;
const people = db.select(PersonEntity);
class MyLoan extends LoanEntity {}

// Plain objects.
typeOf(people.plain().all()).is<PersonRow[]>();
typeOf(client.select(PersonEntity).plain().first()).is<Promise<PersonRow | undefined>>();
typeOf(people.only(P._id).plain().where(P.visits.gt(1)).page(1, 5).rows).is<{ _id: number }[]>();
typeOf(db.select(PersonEntity, LoanEntity).plain().leftJoin(loans).all()).is<[PersonRow, LoanRow | null][]>();
typeOf(db.select(P._id).plain().all()).is<number[]>();
export const nested = people
  .with(mentor)
  .where(P.visits.gt(1))
  .with(loans, (rows) => rows.only(L.amount))
  .limit(5)
  .with(pupils, (rows) => rows.with(loans, () => db.select(MyLoan)).orderBy(P._id));
const ada = nested.plain().all()[0]!;
typeOf(ada.mentor).is<PersonRow | null>();
typeOf(ada.loans).is<{ amount: number }[]>();
typeOf(ada.pupils[0]!.loans).is<LoanRow[]>();
typeOf(
  db.select(LoanEntity).with(LoanEntity.Relationship.borrower).plain().all()[0]!.borrower,
).is<PersonRow>();
const Kin = alias(PersonEntity, 'kin');
typeOf(db.select(Kin).with(Kin.Relationship.loans).plain().all()[0]!.loans).is<LoanRow[]>();
// @ts-expect-error This link was not loaded.
void ada.clubs;
// @ts-expect-error A plain object is no wrapper.
db.save(ada);
// @ts-expect-error The rows of a link are of its own entity.
people.with(loans, () => people);

// Loading a link leaves a query as assignable as it was.
export let changing = people.with(loans);
changing = people;
changing = people.with(mentor).where(P._id.eq(1));
changing = changing
  .orderBy(P._id.desc(), P.visits.plus(1))
  .groupBy(P._id)
  .having(P._id.gt(1))
  .with(pupils)
  .limit(1);
changing = changing.with(loans, (rows) => rows.where(L.amount.gt(1)));
export const either = (Math.random() > 0.5 ? people.with(loans) : people).where(P._id.eq(1)).all();
export const other = (Math.random() > 0.5 ? people.with(loans) : people.with(mentor))
  .where(P._id.eq(1))
  .with(pupils)
  .all();
export const whole: EntityQuery<typeof PersonEntity> = nested;
export const withLoans = <Query extends EntityQuery<typeof PersonEntity>>(query: Query): Query =>
  query.with(loans);

// Prepared queries.
export const named = db.prepare((name: Param<string>, ids: Param<number[]>, most: Param<number>) =>
  people
    .where(P.lastName.eq(name))
    .where(P.firstName.startsWith(name))
    .where(P._id.in(ids))
    .where(sql`visits < ${most}`)
    .limit(most),
);
typeOf(named('Byron', [1], 5).first()).is<PersonEntity | undefined>();
export const rename = client.prepare((id: Param<number>, nickname: Param<string | null>) =>
  client.update(PersonEntity).set({ nickname }).where(P._id.eq(id)),
);
typeOf(rename(1, null).run()).is<Promise<number>>();
db.prepare((min: Param<number>) => db.select(DebtorsQuery, { min, except: [] }));
// @ts-expect-error An argument of the wrong type.
named(1, [1], 5);
// @ts-expect-error A missing argument.
rename(1);
// @ts-expect-error A parameter of the wrong type.
db.prepare((name: Param<number>) => people.where(P.lastName.eq(name)));
// @ts-expect-error A parameter is no value.
db.prepare((name: string) => people.where(P.lastName.eq(name)));
// @ts-expect-error The query must not be run.
db.prepare(() => people.all());
