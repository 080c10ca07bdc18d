import { coalesce, count, exists, lower, not, or, sql } from 'rowlens';
import {
  BalanceView,
  ClubEntity,
  LoanEntity,
  MembershipEntity,
  PersonEntity,
  SampleEntity,
} from '../../fixtures/library/src/generated/index.js';

const [P, L, S] = [PersonEntity.Attribute, LoanEntity.Attribute, SampleEntity.Attribute];
const [C, M] = [ClubEntity.Attribute, MembershipEntity.Attribute];
const { loans, clubs, mentor } = PersonEntity.Relationship;

/** A function from a database or a client to a query, and one from a row of it to its key, if it has one. */
export function randomQuery({ below, pick, several }) {
  const text = () => pick(['a', 'A', 'a ', 'b', '10', '9']);
  const loose = () => pick([text(), 1, 1.5, 9, 10, Uint8Array.of(0x61)]);
  const person = {
    filters: [
      () => P.visits.gt(below(3)),
      () => P.lastName.gte(text()),
      () => P.lastName.like(text()),
      () => not(P.nickname.eq(`n${below(30)}`)),
      () => or(P.mentorId.isNull(), P.visits.eq(below(5))),
      () => P._id.in(Array.from({ length: pick([5, 70]) }, () => below(50))),
    ],
    orders: [
      P.lastName,
      P.visits,
      P.nickname,
      P.mentorId,
      lower(P.lastName),
      coalesce(P.nickname, P.lastName),
    ],
  };
  const loan = {
    filters: [() => L.amount.gt(below(3)), () => L.person.lt(30)],
    orders: [L.amount, L.person],
  };
  const sample = {
    filters: [
      () => S.text.ne(text()),
      () => S.text.lte(text()),
      () => S.loose.gte(loose()),
      () => S.loose.ne(loose()),
      () => S.int.between(1, 2),
    ],
    orders: [S.text, S.loose, S.int],
  };
  const byId = (row) => row._id;
  const large = (from) => from.select(L._id).where(L.person.eq(P._id)).where(L.amount.gt(2));
  const [start, keyOf, ...tables] = pick([
    [(from) => from.select(PersonEntity), byId, person],
    [(from) => from.select(PersonEntity).only(P._id, P.firstName), byId, person],
    [(from) => from.select({ _id: P._id, name: P.firstName }), byId, person],
    [(from) => from.select(P.firstName), undefined, person],
    [(from) => from.select(SampleEntity).only(S.id, S.text, S.loose), (row) => row.id, sample],
    [(from) => from.select({ id: S.id, int: S.int }), (row) => row.id, sample],
    [(from) => from.select({ id: S.id }), (row) => row.id, sample],
    [(from) => from.select(LoanEntity), byId, loan],
    [
      (from) => from.select(ClubEntity),
      (row) => row.code.toLowerCase(),
      { filters: [() => C.code.gt('C1')], orders: [C.code] },
    ],
    [
      (from) => from.select(MembershipEntity),
      (row) => `${row.person} ${row.club}`,
      { filters: [() => M.person.gt(5)], orders: [M.club] },
    ],
    [
      (from) => from.select(PersonEntity).with(loans, (q) => q.where(L.amount.gt(1)).orderBy(L._id)),
      byId,
      person,
    ],
    [
      (from) =>
        from
          .select(PersonEntity)
          .with(mentor)
          .with(clubs, (q) => q.orderBy(C.code)),
      byId,
      person,
    ],
    [(from) => from.select(LoanEntity, PersonEntity).join(loans), ([row]) => row._id, loan, person],
    [
      (from) => from.select(PersonEntity, LoanEntity).leftJoin(loans),
      ([owner, row]) => `${owner._id} ${row?._id}`,
      person,
      { ...loan, filters: [() => L._id.isNull(), ...loan.filters] },
    ],
    [(from) => from.select(PersonEntity).where(exists(large(from))), byId, person],
    [(from) => from.select(PersonEntity).where(sql`visits < (SELECT count(*) % 5 FROM loans)`), byId, person],
    [
      (from) => from.select({ visits: P.visits, many: count() }).groupBy(P.visits),
      undefined,
      { ...person, orders: [count()] },
    ],
    [
      (from) => from.select(BalanceView),
      undefined,
      { filters: [() => BalanceView.Attribute.owed.gt(1)], orders: [BalanceView.Attribute.person] },
    ],
  ]);
  const filters = several(2, () => pick(pick(tables).filters)());
  const orders = several(2, () =>
    pick(pick(tables).orders)[pick(['asc', 'desc'])]({
      nulls: pick([undefined, undefined, 'first', 'last']),
      collate: pick([undefined, undefined, undefined, 'binary', 'nocase']),
    }),
  );
  const build = (from) => {
    const query = filters.reduce((query, filter) => query.where(filter), start(from));
    return orders.length > 0 ? query.orderBy(...orders) : query;
  };
  return { build, keyOf };
}
