// Each question writes through the builder to one copy of Chinook, and with hand-written SQL to another.
import { readFileSync } from 'node:fs';
import { OpenHelper, coalesce, count, exists, not, round } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import initSqlJs from 'sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { rowsOf } from '../conformance/expect.js';
import * as totals from '../fixtures/chinook-totals/src/generated/index.js';
import * as model from '../fixtures/chinook/src/generated/index.js';
import { PUBLIC_DATA, testWith } from '../requirements.js';

const {
  InvoiceEntity: Invoice,
  InvoiceLineEntity: Line,
  PlaylistTrackEntity: Entry,
  TrackEntity: Track,
} = model;
const { GenreSalesEntity: Sales, LatestInvoiceEntity: Latest } = totals;
const [C, I, L, E, T, S, N] = [model.CustomerEntity, Invoice, Line, Entry, Track, Sales, Latest].map(
  (entity) => entity.Attribute,
);

const QUESTIONS = {
  'counters of sales by country and genre, fed line by line': {
    table: 'GenreSales',
    write: (db) =>
      db.insert(
        Sales,
        db
          .select({
            country: coalesce(C.country, ''),
            genreId: coalesce(T.genreId, 0),
            sold: L.quantity,
            revenue: L.unitPrice.times(L.quantity),
          })
          .from(Line)
          .join(Line.Relationship.trackId)
          .join(Line.Relationship.invoiceId)
          .join(Invoice.Relationship.customerId),
        {
          onConflict: {
            on: [S.country, S.genreId],
            set: (line) => ({
              sold: S.sold.plus(line.sold),
              revenue: round(S.revenue.plus(line.revenue), 2),
            }),
          },
          returning: { country: S.country, genre: S.genreId, sold: S.sold },
        },
      ),
    sql: `INSERT INTO GenreSales SELECT Country, GenreId, Quantity, l.UnitPrice * Quantity
      FROM InvoiceLine l JOIN Track USING (TrackId) JOIN Invoice USING (InvoiceId) JOIN Customer USING (CustomerId) WHERE true
      ON CONFLICT DO UPDATE SET sold = sold + excluded.sold, revenue = round(revenue + excluded.revenue, 2)
      RETURNING country, genreId, sold`,
  },
  "each customer's latest invoice, from invoices that arrive out of order": {
    table: 'LatestInvoice',
    write: (db) =>
      db
        .insert(
          Latest,
          db
            .select({ customerId: I.customerId, date: I.invoiceDate, total: I.total })
            .orderBy(I.total, I.invoiceId)
            .all(),
          {
            onConflict: {
              on: [N.customerId],
              set: ({ date, total }) => ({ date, total, records: N.records.plus(1) }),
              where: ({ date }) => date.gt(N.date),
            },
            returning: { customer: N.customerId, records: N.records },
          },
        )
        .filter(Boolean),
    sql: `INSERT INTO LatestInvoice (customerId, date, total)
      SELECT CustomerId, InvoiceDate, Total FROM Invoice WHERE true ORDER BY Total, InvoiceId
      ON CONFLICT (customerId) DO UPDATE SET date = excluded.date, total = excluded.total, records = records + 1
      WHERE excluded.date > date RETURNING customerId, records`,
  },
  'moving a playlist into another, except the tracks that it has already': {
    table: 'PlaylistTrack',
    write: (db) =>
      db
        .update(Entry)
        .set({ playlistId: 5 })
        .where(E.playlistId.in([12, 17]))
        .onConflict('ignore')
        .returning({ track: E.trackId, sales: db.select(count()).from(Line).where(L.trackId.eq(E.trackId)) })
        .all(),
    sql: `UPDATE OR IGNORE PlaylistTrack SET PlaylistId = 5 WHERE PlaylistId IN (12, 17)
      RETURNING TrackId, (SELECT count(*) FROM InvoiceLine l WHERE l.TrackId = PlaylistTrack.TrackId)`,
  },
  'dropping from a playlist the tracks that never sold, with their names': {
    table: 'PlaylistTrack',
    write: (db) =>
      db
        .delete(Entry)
        .where(E.playlistId.eq(16))
        .where(not(exists(db.select(Line).where(L.trackId.eq(E.trackId)))))
        .returning({ name: db.select(T.name).where(T.trackId.eq(E.trackId)) })
        .all(),
    sql: `DELETE FROM PlaylistTrack WHERE PlaylistId = 16 AND TrackId NOT IN (SELECT TrackId FROM InvoiceLine)
      RETURNING (SELECT Name FROM Track t WHERE t.TrackId = PlaylistTrack.TrackId)`,
  },
};

const sorted = (rows) => rows.map((row) => JSON.stringify(Object.values(row))).sort();

for (const [question, { table, write, sql }] of Object.entries(QUESTIONS)) {
  testWith('publicData')(question, async () => {
    const reference = new (await initSqlJs()).Database(readFileSync(`${PUBLIC_DATA}/chinook/chinook.sqlite`));
    for (const entity of totals.EntityList.entities) reference.exec(entity.CREATE_STATEMENTS.join(';'));
    const entities = [...model.EntityList.entities, ...totals.EntityList.entities];
    await using db = await new OpenHelper({ driver: sqlJs({ data: reference.export() }), entities }).open();
    assert.equal(sorted(write(db)), sorted(reference.exec(sql)[0].values));
    const all = `SELECT * FROM ${table}`;
    assert.equal(sorted(rowsOf(db.query(all))), sorted(reference.exec(all)[0].values));
    reference.close();
  });
}

test.run();
