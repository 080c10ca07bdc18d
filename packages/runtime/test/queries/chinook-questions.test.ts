import { readFileSync } from 'node:fs';
import {
  OpenHelper,
  alias,
  and,
  avg,
  coalesce,
  count,
  exists,
  max,
  min,
  not,
  or,
  round,
  sql,
  sum,
} from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import initSqlJs from 'sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import * as model from '../fixtures/chinook/src/generated/index.js';
import { PUBLIC_DATA, has, testWith } from '../requirements.js';

const file = `${PUBLIC_DATA}/chinook/chinook.sqlite`;
const {
  AlbumEntity: Album,
  ArtistEntity: Artist,
  CustomerEntity: Customer,
  EmployeeEntity: Employee,
} = model;
const {
  InvoiceEntity: Invoice,
  InvoiceLineEntity: Line,
  PlaylistEntity: Playlist,
  TrackEntity: Track,
} = model;
const [Al, Ar, C, E, G, I, L, P, T] = [
  Album,
  Artist,
  Customer,
  Employee,
  model.GenreEntity,
  Invoice,
  Line,
  Playlist,
  Track,
].map((entity) => entity.Attribute);
const Boss = alias(Employee, 'boss');
const Other = alias(Track, 'other');
const revenue = round(sum(L.unitPrice.times(L.quantity)), 2);

// Each question: the builder's rows, and SQL for the same rows that sql.js's own API runs.
const QUESTIONS = {
  'the longest tracks': [
    (db) => db.select(T.name).orderBy(T.milliseconds.desc()).limit(5).all(),
    'SELECT Name FROM Track ORDER BY Milliseconds DESC LIMIT 5',
  ],
  'customers in two countries with no company': [
    (db) =>
      db
        .select(C.lastName)
        .where(C.country.in(['Brazil', 'Germany']))
        .where(C.company.eq(null))
        .orderBy(C.customerId)
        .all(),
    "SELECT LastName FROM Customer WHERE Country IN ('Brazil', 'Germany') AND Company IS NULL ORDER BY CustomerId",
  ],
  'titles with a percent sign': [
    (db) => db.select(T.name).where(T.name.contains('%')).orderBy(T.trackId).all(),
    "SELECT Name FROM Track WHERE instr(Name, '%') ORDER BY TrackId",
  ],
  'love songs that are short or uncredited': [
    (db) =>
      db
        .select(T.trackId)
        .where(and(T.name.startsWith('love'), or(T.milliseconds.lt(200_000), T.composer.isNull())))
        .orderBy(T.trackId)
        .all(),
    "SELECT TrackId FROM Track WHERE lower(substr(Name, 1, 4)) = 'love' AND (Milliseconds < 200000 OR Composer IS NULL) ORDER BY 1",
  ],
  'invoices of one month': [
    (db) =>
      db
        .select(I.invoiceId)
        .where(I.invoiceDate.between(new Date('2023-03-01'), new Date('2023-03-31')))
        .orderBy(I.invoiceId)
        .all(),
    "SELECT InvoiceId FROM Invoice WHERE strftime('%Y-%m', InvoiceDate) = '2023-03' ORDER BY 1",
  ],
  'countries, ignoring case': [
    (db) =>
      db
        .select(C.country)
        .distinct()
        .orderBy(C.country.desc({ collate: 'nocase' }))
        .all(),
    'SELECT Country FROM Customer GROUP BY 1 ORDER BY lower(Country) DESC',
  ],
  'tracks per genre': [
    (db) =>
      db
        .select({ name: G.name, tracks: count() })
        .join(Track.Relationship.genreId)
        .groupBy(G.genreId)
        .orderBy(G.name)
        .all(),
    'SELECT Name, (SELECT count(*) FROM Track t WHERE t.GenreId = g.GenreId) FROM Genre g ORDER BY 1',
  ],
  'sales per country over 100': [
    (db) =>
      db
        .select({ country: C.country, sales: round(sum(I.total), 2) })
        .join(Invoice.Relationship.customerId)
        .groupBy(C.country)
        .having(sum(I.total).gt(100))
        .orderBy(C.country)
        .all(),
    'SELECT Country, round(sum(Total), 2) s FROM Invoice JOIN Customer USING (CustomerId) GROUP BY 1 HAVING s > 100 ORDER BY 1',
  ],
  'sales per year': [
    (db) =>
      db
        .select({ year: sql`strftime('%Y', ${I.invoiceDate})`, least: min(I.total), most: max(I.total) })
        .groupBy(sql`year`)
        .all(),
    'SELECT substr(InvoiceDate, 1, 4), min(Total), max(Total) FROM Invoice GROUP BY 1',
  ],
  'the best-selling artists': [
    (db) =>
      db
        .select({ name: Ar.name, revenue })
        .from(Line)
        .join(Line.Relationship.trackId)
        .join(Track.Relationship.album)
        .join(Album.Relationship.artist)
        .groupBy(Ar.artistId)
        .orderBy(revenue.desc(), Ar.name)
        .limit(10)
        .all(),
    `SELECT a.Name, round(sum(l.UnitPrice * Quantity), 2) FROM InvoiceLine l JOIN Track USING (TrackId)
     JOIN Album USING (AlbumId) JOIN Artist a USING (ArtistId) GROUP BY ArtistId ORDER BY 2 DESC, 1 LIMIT 10`,
  ],
  'albums per artist, none included': [
    (db) =>
      db
        .select({ id: Ar.artistId, albums: count(Al.albumId) })
        .leftJoin(Artist.Relationship.albums)
        .groupBy(Ar.artistId)
        .all(),
    'SELECT ArtistId, (SELECT count(*) FROM Album b WHERE b.ArtistId = a.ArtistId) FROM Artist a ORDER BY 1',
  ],
  'who reports to whom': [
    (db) =>
      db
        .select(Employee, Boss)
        .leftJoin(Employee.Relationship.reportsTo, Boss)
        .orderBy(E.employeeId)
        .all()
        .map(([employee, boss]) => [employee.lastName, boss && boss.lastName]),
    'SELECT LastName, (SELECT LastName FROM Employee WHERE EmployeeId = e.ReportsTo) FROM Employee e ORDER BY EmployeeId',
  ],
  'hired before their boss': [
    (db) =>
      db
        .select(E.lastName)
        .join(Boss, Boss.Attribute.employeeId.eq(E.reportsTo))
        .where(E.hireDate.lt(Boss.Attribute.hireDate))
        .orderBy(E.lastName)
        .all(),
    'SELECT e.LastName FROM Employee e, Employee b WHERE e.ReportsTo = b.EmployeeId AND e.HireDate < b.HireDate ORDER BY 1',
  ],
  'artists with no album': [
    (db) =>
      db
        .select(Ar.artistId)
        .where(not(exists(db.select(Album).where(Al.artistId.eq(Ar.artistId)))))
        .orderBy(Ar.artistId)
        .all(),
    'SELECT ArtistId FROM Artist EXCEPT SELECT ArtistId FROM Album ORDER BY 1',
  ],
  'tracks never sold': [
    (db) => [
      db
        .select(Track)
        .where(T.trackId.notIn(db.select(L.trackId)))
        .count(),
    ],
    'SELECT count(*) FROM Track LEFT JOIN InvoiceLine USING (TrackId) WHERE InvoiceLineId IS NULL',
  ],
  'tracks twice as long as the mean of their album': [
    (db) =>
      db
        .select(T.trackId)
        .where(
          T.milliseconds.gt(
            db
              .select(avg(Other.Attribute.milliseconds).times(2))
              .where(Other.Attribute.albumId.eq(T.albumId)),
          ),
        )
        .orderBy(T.trackId)
        .all(),
    'SELECT TrackId FROM Track JOIN (SELECT AlbumId, avg(Milliseconds) m FROM Track GROUP BY 1) USING (AlbumId) WHERE Milliseconds > 2 * m ORDER BY 1',
  ],
  "each customer's largest invoice": [
    (db) =>
      db
        .select({
          company: coalesce(C.company, 'private'),
          most: db.select(max(I.total)).where(I.customerId.eq(C.customerId)),
        })
        .orderBy(C.customerId)
        .all(),
    "SELECT ifnull(Company, 'private'), max(Total) FROM Customer JOIN Invoice USING (CustomerId) GROUP BY CustomerId ORDER BY CustomerId",
  ],
  'genres per playlist': [
    (db) =>
      db
        .select({ id: P.playlistId, genres: count(T.genreId, { distinct: true }) })
        .leftJoin(Playlist.Relationship.tracks)
        .groupBy(P.playlistId)
        .all(),
    'SELECT PlaylistId, count(DISTINCT GenreId) FROM Playlist LEFT JOIN PlaylistTrack USING (PlaylistId) LEFT JOIN Track USING (TrackId) GROUP BY 1',
  ],
  'artists with their albums and tracks': [
    (db) =>
      db
        .select(Artist)
        .orderBy(Ar.artistId)
        .with(Artist.Relationship.albums, (albums) =>
          albums.orderBy(Al.albumId).with(Album.Relationship.tracks, (tracks) => tracks.orderBy(T.trackId)),
        )
        .all()
        .flatMap((artist) =>
          artist.albums.flatMap((album) =>
            album.tracks.map((track) => [artist.name, album.title, track.name]),
          ),
        ),
    'SELECT a.Name, Title, t.Name FROM Artist a JOIN Album USING (ArtistId) JOIN Track t USING (AlbumId) ORDER BY ArtistId, AlbumId, TrackId',
  ],
  'playlists with their tracks and albums': [
    (db) =>
      db
        .select(Playlist)
        .orderBy(P.playlistId)
        .with(Playlist.Relationship.tracks, (tracks) =>
          tracks.orderBy(T.trackId).with(Track.Relationship.album),
        )
        .all()
        .flatMap((playlist) => playlist.tracks.map((track) => [playlist.playlistId, track.album.title])),
    'SELECT PlaylistId, Title FROM PlaylistTrack JOIN Track USING (TrackId) JOIN Album USING (AlbumId) ORDER BY PlaylistId, TrackId',
  ],
  "one playlist's tracks": [
    (db) =>
      db
        .related(db.get(Playlist, 16), Playlist.Relationship.tracks)
        .orderBy(T.name)
        .all()
        .map((track) => track.name),
    'SELECT Name FROM Track JOIN PlaylistTrack USING (TrackId) WHERE PlaylistId = 16 ORDER BY 1',
  ],
  'the third page by composer, uncredited last': [
    (db) =>
      db
        .select(T.trackId)
        .orderBy(T.composer.asc({ nulls: 'last' }))
        .page(3, 1000).rows,
    'SELECT TrackId FROM Track ORDER BY Composer IS NULL, Composer, TrackId LIMIT 1000 OFFSET 2000',
  ],
};

const data = has('publicData') ? readFileSync(file) : undefined;
const db =
  data && (await new OpenHelper({ driver: sqlJs({ data }), entities: model.EntityList.entities }).open());
const reference = data && new (await initSqlJs()).Database(data);

for (const [question, [ask, text]] of Object.entries(QUESTIONS)) {
  testWith('publicData')(question, () => {
    const rows = ask(db).map((row) => (typeof row === 'object' ? Object.values(row) : [row]));
    assert.equal(rows, reference.exec(text)[0].values);
  });
}

test.run();
