// Compiled, never run. Each @ts-expect-error fails the test if its line starts to compile.
import { alias, type Database, type EntityQuery, type Param } from 'rowlens';
import { createList } from 'rowlens/list';
import type { Client } from 'rowlens/provider';
import { BalanceView, LoanEntity, PersonEntity } from '../fixtures/library/src/generated/index.js';
import type { LoanRow, PersonRow } from '../fixtures/library/src/generated/index.js';
import { typeOf } from './type-of.js';

declare const db: Database;
declare const client: Client;
const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const { loans, mentor, pupils } = PersonEntity.Relationship;
const people = db.select(PersonEntity);
class Regular extends PersonEntity {
  readonly sort = 'regular' as const;
  discount = 1;
}
class Guest extends PersonEntity {
  readonly sort = 'guest' as const;
}
class MyLoan extends LoanEntity {
  interest = 1;
}
class MyBalance extends BalanceView {
  overdrawn = false;
}

typeOf(people.as(Regular).where(P.visits.gt(1)).all()).is<Regular[]>();
typeOf(client.select(PersonEntity).as(Regular).first()).is<Promise<Regular | undefined>>();
typeOf(db.select(BalanceView).as(MyBalance).all()).is<MyBalance[]>();
export const chosen = people.as((row) => (row.visits > 1 ? Regular : Guest));
typeOf(chosen.orderBy(P._id).all()).is<(Regular | Guest)[]>();
typeOf(createList(chosen).bind(0)).is<Regular | Guest | undefined>();
typeOf(chosen.plain().all()).is<PersonRow[]>();
typeOf(chosen.as(Guest).all()).is<Guest[]>();
chosen.with(loans).each((row) => row.sort === 'regular' && row.discount + row.loans.length);
typeOf(
  db
    .prepare((id: Param<number>) => chosen.where(P._id.eq(id)))(1)
    .all(),
).is<(Regular | Guest)[]>();
const Kin = alias(PersonEntity, 'kin');
typeOf(db.select(Kin).as(Regular).where(Kin.Attribute._id.eq(1)).all()).is<Regular[]>();
typeOf(people.as(Regular).from(LoanEntity).leftJoin(loans).all()).is<(Regular | null)[]>();
export const whole: EntityQuery<typeof PersonEntity> = people.as(Regular);

// With only(), in either order.
typeOf(people.only(P._id).as(Regular).all()[0]!.discount).is<number>();
// @ts-expect-error The column was left out.
void people.only(P._id).as(Regular).all()[0]!.visits;
// @ts-expect-error The column was left out.
void people.as(Regular).only(P._id).all()[0]!.visits;
// @ts-expect-error The choice cannot read it either.
people.only(P._id).as((row) => (row.visits ? Regular : Guest));

// Links.
export const linked = people
  .with(loans, (rows) => rows.as(MyLoan))
  .where(P.visits.gt(1))
  .with(mentor, (rows) => rows.as((row) => (row.visits > 1 ? Regular : Guest)))
  .with(pupils, (rows) => rows.with(loans, (theirs) => theirs.as(MyLoan).only(L.amount)));
const ada = linked.as(Regular).all()[0]!;
typeOf(ada.loans.map((loan) => loan.interest + ada.discount)).is<number[]>();
typeOf(ada.mentor && ada.mentor.sort).is<'regular' | 'guest' | null>();
typeOf(ada.pupils[0]!.loans[0]!.interest).is<number>();
for (const loan of ada.loans) typeOf(loan.interest).is<number>();
db.save(ada);
typeOf(linked.plain().all()[0]!.loans).is<LoanRow[]>();
typeOf(linked.plain().all()[0]!.pupils[0]!.loans).is<{ amount: number }[]>();
const pairs = db.select(LoanEntity, PersonEntity).join(loans);
typeOf(pairs.with(loans, (rows) => rows.as(MyLoan)).all()[0]![1].loans[0]!.interest).is<number>();

// @ts-expect-error A class of another entity.
people.as(MyLoan);
// @ts-expect-error A class of another entity.
people.as((row) => (row.visits ? Regular : MyLoan));
// @ts-expect-error Every row needs a class.
people.as((row) => (row.visits ? Regular : undefined));
// @ts-expect-error No wrappers.
db.select(P._id).as(Regular);
// @ts-expect-error No wrappers.
people.plain().as(Regular);
// @ts-expect-error Several entities.
pairs.as(Regular);
