// Compiled, never run. Each @ts-expect-error fails the test if its line starts to compile.
import type { Cursor, Database } from 'rowlens';
import { Batch, connect, isBatchError, serve } from 'rowlens/provider';
import { BalanceView, EntityList, LoanEntity } from '../fixtures/library/src/generated/index.js';
import { MembershipEntity, PersonEntity } from '../fixtures/library/src/generated/index.js';

declare const db: Database;
declare const worker: Worker;
const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];

serve(Promise.resolve(db), self, { entities: EntityList.entities });
serve(db, new MessageChannel().port1, {
  entities: [LoanEntity, { entity: PersonEntity, readOnly: true, columns: { id: P._id, name: 'firstName' } }],
  routes: {
    'people/:id/loans/:loan': {
      get: ({ params }) => params.id + params.loan,
      // @ts-expect-error The path has no such parameter.
      put: ({ params }) => params.name,
    },
    status: { get: () => 'ok' },
  },
});

const client = connect(worker);
(await client.select(PersonEntity).where(P.visits.gt(2)).all()) satisfies PersonEntity[];
(await client.insert(PersonEntity, { firstName: 'A', lastName: 'B' })) satisfies number;
(await client.resource('Person').insert({ name: 'A' })) satisfies string;
(await client
  .resource('Person')
  .query({ where: P.visits.gt(1), orderBy: ['name', P._id.desc()] })) satisfies Cursor;
// @ts-expect-error A client's results must be awaited.
client.select(PersonEntity).all() satisfies PersonEntity[];
// @ts-expect-error A client has applyBatch instead.
client.transaction(() => {});

const batch = new Batch();
const ada = batch.insert(PersonEntity, { firstName: 'A', lastName: 'B' });
const loans = batch.insert(LoanEntity, [{ person: ada.key, amount: 1 }]);
const member = batch.insert(MembershipEntity, { person: ada.key, club: 'go' }, { onConflict: 'ignore' });
const changed = batch.update(PersonEntity, {
  set: { mentorId: member.key.person },
  where: P._id.eq(ada.key),
});
batch.delete(LoanEntity, { where: L._id.eq(loans.keyAt(0)), expect: 1 });
batch.assert(PersonEntity, { values: { visits: changed.count, nickname: null } });
batch.assert(client.select(BalanceView), { expect: 0 });
batch.assert(db.select(LoanEntity).join(LoanEntity.Relationship.person).where(P.visits.gt(0)));
db.applyBatch(batch).get(ada) satisfies number;
(await client.applyBatch(batch)).get(loans) satisfies number[];
// @ts-expect-error The row may have been skipped.
db.applyBatch(batch).get(member) satisfies object;
// @ts-expect-error A number does not fit a text column.
batch.insert(PersonEntity, { firstName: ada.key, lastName: 'B' });
// @ts-expect-error lastName is required.
batch.insert(PersonEntity, { firstName: 'A' });
// @ts-expect-error The condition reads another table.
batch.delete(PersonEntity, { where: L.amount.gt(1) });
// @ts-expect-error A view cannot be written.
batch.delete(BalanceView, { allRows: true });

declare const error: unknown;
if (isBatchError(error)) error.operation satisfies number;
