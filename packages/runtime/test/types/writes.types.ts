// Compiled, never run. Each @ts-expect-error fails the test if its line starts to compile.
import { alias, coalesce, lower, type Database, type Param } from 'rowlens';
import { Batch, type Client } from 'rowlens/provider';
import { BalanceView, LoanEntity, OrderEntity } from '../fixtures/library/src/generated/index.js';
import {
  FolderEntity,
  PaperEntity,
  SheetEntity,
  TallyEntity,
} from '../fixtures/office/src/generated/index.js';
import { typeOf } from './type-of.js';

declare const db: Database;
declare const client: Client;
declare const wanted: boolean;
const [T, L, P] = [TallyEntity.Attribute, LoanEntity.Attribute, PaperEntity.Attribute];
const row = { path: 'a' };
class MyTally extends TallyEntity {}

// Returning.
typeOf(db.insert(MyTally, row, { returning: true })).is<MyTally>();
typeOf(db.insert(TallyEntity, [row], { returning: T.seen })).is<(Date | null)[]>();
typeOf(db.insert(TallyEntity, row, { returning: { id: T.id, next: T.hits.plus(1) } })).is<{
  id: number;
  next: number;
}>();
typeOf(db.insert(TallyEntity, row, { returning: true, onConflict: 'ignore' })).is<TallyEntity | undefined>();
typeOf(db.insert(TallyEntity, row, { returning: wanted })).is<TallyEntity | number>();
typeOf(db.insert(OrderEntity, {}, { returning: true })).is<OrderEntity>();
typeOf(client.insert(TallyEntity, [row], { returning: true })).is<Promise<TallyEntity[]>>();
typeOf(db.insert(TallyEntity, db.select({ path: P.title }), { returning: T.id })).is<number[]>();
const update = db.update(TallyEntity).set({ hits: 0 }).allRows();
export const returning = update.returning({ source: T.source });
typeOf(returning.all()).is<{ source: URL | null }[]>();
typeOf(update.onConflict('ignore').returning().first()).is<TallyEntity | undefined>();
typeOf(client.delete(MyTally).allRows().returning().all()).is<Promise<MyTally[]>>();
// @ts-expect-error a column of another table
update.returning({ id: L._id });
// @ts-expect-error a column of another table
db.insert(TallyEntity, row, { returning: L._id });
// @ts-expect-error a name is no column
update.returning('id');
// @ts-expect-error it would drop the rows
update.returning().run();
// @ts-expect-error a view
db.delete(BalanceView).returning();

// Upserts.
export const counted = db.insert(TallyEntity, [row], {
  onConflict: { on: [T.path], set: (incoming) => ({ hits: T.hits.plus(incoming.hits) }) },
});
typeOf(counted).is<number[]>();
typeOf(db.insert(TallyEntity, row, { onConflict: { on: [lower(T.label)], set: {} } })).is<number>();
typeOf(db.insert(TallyEntity, row, { onConflict: { on: [T.path], where: T.retired } })).is<
  number | undefined
>();
const both = db.insert(TallyEntity, row, {
  onConflict: {
    on: [T.site, T.slot],
    set: (incoming) => ({ seen: coalesce(incoming.seen, T.seen), retired: false }),
    where: (incoming) => incoming.hits.gt(T.hits),
  },
  returning: true,
});
typeOf(both).is<TallyEntity | undefined>();
const Stored = alias(TallyEntity, 'stored');
db.insert(Stored, row, { onConflict: { on: [Stored.Attribute.path], set: ({ hits }) => ({ hits }) } });
// @ts-expect-error no target
db.insert(TallyEntity, row, { onConflict: { set: { hits: 1 } } });
// @ts-expect-error a target of another table
db.insert(TallyEntity, row, { onConflict: { on: [L._id] } });
// @ts-expect-error a misspelt member
db.insert(TallyEntity, row, { onConflict: { on: [T.path], sets: {} } });
// @ts-expect-error a misspelt field
db.insert(TallyEntity, row, { onConflict: { on: [T.path], set: { hits: 1, hit: 1 } } });
// @ts-expect-error a misspelt field
db.insert(TallyEntity, row, { onConflict: { on: [T.path], set: ({ hits }) => ({ hits, hit: 1 }) } });
// @ts-expect-error text for a number
db.insert(TallyEntity, row, { onConflict: { on: [T.path], set: ({ path }) => ({ hits: path }) } });
// @ts-expect-error no such incoming column
db.insert(TallyEntity, row, { onConflict: { on: [T.path], set: ({ amount }) => ({ hits: amount }) } });
// @ts-expect-error a column of another table
db.insert(TallyEntity, row, { onConflict: { on: [T.path], set: () => ({ hits: L._id }) } });
// @ts-expect-error JavaScript's comparison is no condition
db.insert(TallyEntity, row, { onConflict: { on: [T.path], where: ({ hits }) => hits === T.hits } });
// @ts-expect-error a generated column
db.insert(SheetEntity, [], { onConflict: { on: [SheetEntity.Attribute.book], set: { shouted: '' } } });
// @ts-expect-error only an insert has this rule
update.onConflict('update');
// @ts-expect-error a delete has no conflicts
db.delete(TallyEntity).onConflict('ignore');

// Batches and prepared writes.
const batch = new Batch();
const added = batch.insert(TallyEntity, row, {
  onConflict: { on: [T.path], set: ({ hits }) => ({ hits }) },
  returning: true,
});
const changed = batch.update(TallyEntity, {
  set: { hits: added.key },
  allRows: true,
  onConflict: 'ignore',
  returning: T.path,
});
typeOf(db.applyBatch(batch).get(added)).is<TallyEntity>();
typeOf(db.applyBatch(batch).get(changed)).is<string[]>();
typeOf(db.applyBatch(batch).get(batch.delete(TallyEntity, { allRows: true }))).is<number>();
export const take = db.prepare((id: Param<number>) =>
  db.delete(TallyEntity).where(T.id.eq(id)).returning(T.path),
);
typeOf(take(1).first()).is<string | undefined>();

// Lists of wrappers.
const paper = new PaperEntity();
typeOf(db.save([paper, new MyTally()])).is<[PaperEntity, MyTally]>();
typeOf(client.save(db.select(PaperEntity).all())).is<Promise<PaperEntity[]>>();
// @ts-expect-error plain rows go to insert
db.save([row]);

// Lazy columns.
const papers = db.select(PaperEntity);
typeOf(db.load(paper, P.scan).scan).is<Uint8Array | null>();
typeOf(client.load(papers.all())).is<Promise<PaperEntity[]>>();
typeOf(paper.toObject().scan).is<Uint8Array | null | undefined>();
typeOf(papers.plain().first()!.words).is<string[] | undefined>();
typeOf(db.select(P.scan).all()).is<(Uint8Array | null)[]>();
typeOf(papers.only(P.words).plain().all()).is<{ words: string[] }[]>();
export const included = papers.including(P.scan, P.words);
const whole = included.where(P.title.eq('a')).plain().first()!;
export const values: [Uint8Array | null, string[]] = [whole.scan, whole.words];
const folder = db
  .select(FolderEntity)
  .with(FolderEntity.Relationship.papers, (rows) => rows.including(P.words));
export const words: string[] = folder.plain().first()!.papers[0]!.words;
db.insert(PaperEntity, { title: 'the key is made by a function' });
const narrowed = papers.only(P.id);
typeOf(narrowed.including(P.words).first()!.words).is<string[]>();
typeOf(narrowed.including(P.scan).plain().first()!.scan).is<Uint8Array | null>();
typeOf(db.load(narrowed.all(), P.scan, P.title)[0]!.title).is<string>();
typeOf(db.load(narrowed.first()!, P.words).words).is<string[]>();
// @ts-expect-error it was neither selected nor loaded
export const notLoaded = db.load(narrowed.first()!, P.words).scan;
// @ts-expect-error a column of another entity
db.load(narrowed.all(), T.hits);
const sheets = db.select(SheetEntity).including(SheetEntity.Attribute.text);
const sheet = sheets.first()!;
db.insert(SheetEntity, [sheet, sheets.plain().first()!, { ...sheet.toObject(), text: sheet.text }]);
// @ts-expect-error a column of another entity
db.load(paper, T.hits);
// @ts-expect-error a plain row is no wrapper
db.load(whole, P.scan);
// @ts-expect-error a column of a table that is not selected
papers.including(T.hits);
// @ts-expect-error the copy may lack a column that every row needs
db.insert(SheetEntity, db.select(SheetEntity).plain().all());
