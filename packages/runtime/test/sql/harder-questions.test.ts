// Each question: the builder's query, with no fragment, and SQL for the same rows that sql.js's own API runs.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import * as R from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import initSqlJs from 'sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import * as chinook from '../fixtures/chinook/src/generated/index.js';
import * as sakila from '../fixtures/rentals/src/generated/index.js';
import { PUBLIC_DATA, testWith } from '../requirements.js';

const {
  caseWhen,
  concat,
  count,
  cte,
  datePart,
  lag,
  literal,
  recursive,
  round,
  subquery,
  sum,
  truncateDate,
} = R;
const [C, E, I, L, T] = ['Customer', 'Employee', 'Invoice', 'InvoiceLine', 'Track'].map(
  (name) => chinook[`${name}Entity`].Attribute,
);
const [Rent, Copy, Pay, Role] = ['Rental', 'Inventory', 'Payment', 'Role'].map(
  (name) => sakila[`${name}Entity`].Attribute,
);

const CHINOOK = {
  "a running total of each customer's invoices": [
    (db) =>
      db
        .select({
          id: I.invoiceId,
          sofar: round(sum(I.total, { over: { partitionBy: I.customerId, orderBy: I.invoiceId } }), 2),
        })
        .orderBy(I.invoiceId),
    'SELECT InvoiceId, (SELECT round(sum(Total), 2) FROM Invoice e WHERE e.CustomerId = i.CustomerId AND e.InvoiceId <= i.InvoiceId) FROM Invoice i ORDER BY 1',
  ],
  'the three longest tracks of each genre': [
    (db) => {
      const place = R.rowNumber({ partitionBy: T.genreId, orderBy: [T.milliseconds.desc(), T.trackId] });
      const ranked = subquery(db.select({ genre: T.genreId, name: T.name, place }), 'ranked');
      return db.select(ranked).where(ranked.place.lte(3)).orderBy(ranked.genre, ranked.place);
    },
    `SELECT * FROM (SELECT GenreId, Name, row_number() OVER (PARTITION BY GenreId ORDER BY Milliseconds DESC, TrackId) n FROM Track)
     WHERE n <= 3 ORDER BY GenreId, n`,
  ],
  'the chain of managers above each employee': [
    (db) => {
      const heads = db
        .select({ id: E.employeeId, depth: literal(0), chain: E.lastName })
        .where(E.reportsTo.isNull());
      const staff = recursive(heads, 'staff', (boss) =>
        db
          .select({
            id: E.employeeId,
            depth: boss.depth.plus(1),
            chain: concat(boss.chain, ' > ', E.lastName),
          })
          .from(boss)
          .join(chinook.EmployeeEntity, E.reportsTo.eq(boss.id)),
      );
      return db.select(staff).orderBy(staff.id);
    },
    `SELECT e.EmployeeId, (b.EmployeeId NOT NULL) + (t.EmployeeId NOT NULL), concat_ws(' > ', t.LastName, b.LastName, e.LastName) FROM Employee e
     LEFT JOIN Employee b ON b.EmployeeId = e.ReportsTo LEFT JOIN Employee t ON t.EmployeeId = b.ReportsTo ORDER BY 1`,
  ],
  'the change in sales from month to month': [
    (db) => {
      const month = truncateDate(I.invoiceDate, 'month');
      const change = sum(I.total).minus(lag(sum(I.total), { orderBy: month }));
      return db
        .select({ month, change: round(change, 2) })
        .groupBy(month)
        .orderBy(month);
    },
    `SELECT substr(InvoiceDate, 1, 7) || '-01 00:00:00' m, round(sum(Total) - lag(sum(Total)) OVER (ORDER BY substr(InvoiceDate, 1, 7)), 2)
     FROM Invoice GROUP BY m ORDER BY m`,
  ],
  'invoices by year, with a column for each quarter': [
    (db) => {
      const year = datePart(I.invoiceDate, 'year');
      const [q1, q2, q3, q4] = [1, 2, 3, 4].map((quarter) =>
        count({ where: datePart(I.invoiceDate, 'quarter').eq(quarter) }),
      );
      return db
        .select({ year, q1, q2, q3, q4 })
        .groupBy(year)
        .orderBy((row) => row.year);
    },
    `SELECT y, sum(m <= 3), sum(m IN (4, 5, 6)), sum(m IN (7, 8, 9)), sum(m > 9)
     FROM (SELECT substr(InvoiceDate, 1, 4) + 0 y, substr(InvoiceDate, 6, 2) + 0 m FROM Invoice) GROUP BY y ORDER BY y`,
  ],
  'tracks in bands of length': [
    (db) => {
      const band = caseWhen(T.milliseconds.lt(120_000), 'short')
        .when(T.milliseconds.lt(360_000), 'usual')
        .else('long');
      return db.select({ band, tracks: count() }).groupBy(band).orderBy(band);
    },
    "SELECT iif(Milliseconds < 120000, 'short', iif(Milliseconds < 360000, 'usual', 'long')), count(*) FROM Track GROUP BY 1 ORDER BY 1",
  ],
  'one directory of employees and customers': [
    (db) =>
      db
        .select({ name: E.lastName, kind: literal('employee'), hired: E.hireDate })
        .unionAll(db.select({ name: C.lastName, kind: literal('customer'), hired: literal(null) }))
        .orderBy((row) => [row.name, row.kind])
        .limit(40),
    "SELECT LastName, 'employee', HireDate FROM Employee UNION ALL SELECT LastName, 'customer', NULL FROM Customer ORDER BY 1, 2 LIMIT 40",
  ],
  'jazz tracks that were never sold': [
    (db) =>
      db
        .select(T.trackId)
        .where(T.genreId.eq(2))
        .except(db.select(L.trackId))
        .orderBy((id) => id),
    'SELECT TrackId FROM Track t WHERE GenreId = 2 AND NOT EXISTS (SELECT 1 FROM InvoiceLine l WHERE l.TrackId = t.TrackId) ORDER BY 1',
  ],
  'customers who spent more than the mean': [
    (db) => {
      const spent = cte(db.select({ id: I.customerId, total: sum(I.total) }).groupBy(I.customerId), 'spent');
      return db
        .select(C.lastName)
        .join(spent, spent.id.eq(C.customerId))
        .where(spent.total.gt(db.select(R.avg(spent.total))))
        .orderBy(C.customerId);
    },
    `SELECT LastName FROM Customer JOIN Invoice USING (CustomerId) GROUP BY CustomerId
     HAVING sum(Total) > (SELECT sum(Total) / count(DISTINCT CustomerId) FROM Invoice) ORDER BY CustomerId`,
  ],
};

const SAKILA = {
  'rentals on each of twenty days, days with none included': [
    (db) => {
      const days = recursive(db.select({ day: literal(130) }), 'days', (last) =>
        db.select({ day: last.day.plus(1) }).where(last.day.lt(149)),
      );
      return db
        .select({ day: days.day, rentals: count(Rent.rental_id) })
        .from(days)
        .leftJoin(
          sakila.RentalEntity,
          R.and(
            Rent.rental_date.lt(new Date('2005-06-01')),
            datePart(Rent.rental_date, 'dayOfYear').eq(days.day),
          ),
        )
        .groupBy(days.day)
        .orderBy(days.day);
    },
    `SELECT 120 + payment_id, (SELECT count(*) FROM rental WHERE rental_date LIKE '2005-05-' || payment_id || ' %')
     FROM payment WHERE payment_id BETWEEN 10 AND 29 ORDER BY 1`,
  ],
  'a moving mean of takings over three weeks': [
    (db) => {
      const week = truncateDate(Pay.payment_date, 'week');
      return db
        .select({
          week,
          mean: round(R.avg(sum(Pay.amount), { over: { orderBy: week, rows: { before: 2 } } }), 1),
        })
        .groupBy(week)
        .orderBy(week);
    },
    `SELECT w, round(avg(s) OVER (ORDER BY w ROWS 2 PRECEDING), 1)
     FROM (SELECT datetime(date(payment_date), 'weekday 0', '-6 days') w, sum(amount) s FROM payment GROUP BY w) ORDER BY w`,
  ],
  'customers in quarters by what they paid': [
    (db) => {
      const paid = round(sum(Pay.amount), 2);
      const people = subquery(
        db.select({ paid, quarter: R.ntile(4, { orderBy: paid }) }).groupBy(Pay.customer_id),
        'people',
      );
      return db
        .select({ quarter: people.quarter, people: count(), most: R.max(people.paid) })
        .groupBy(people.quarter)
        .orderBy(people.quarter);
    },
    `SELECT q, count(*), max(p) FROM (SELECT p, ntile(4) OVER (ORDER BY p) q FROM (SELECT round(sum(amount), 2) p FROM payment GROUP BY customer_id))
     GROUP BY q ORDER BY q`,
  ],
  'the films that each store rented most, with ties': [
    (db) => {
      const place = R.denseRank({ partitionBy: Copy.store_id, orderBy: count().desc() });
      const rented = db
        .select({ store: Copy.store_id, film: Copy.film_id, place })
        .join(sakila.RentalEntity.Relationship.inventory_id);
      const films = cte(rented.groupBy(Copy.store_id, Copy.film_id), 'films');
      return db.select(films).where(films.place.lte(2)).orderBy(films.store, films.place, films.film);
    },
    `SELECT * FROM (SELECT store_id, film_id, dense_rank() OVER (PARTITION BY store_id ORDER BY count(*) DESC) n
     FROM rental JOIN inventory USING (inventory_id) GROUP BY 1, 2) WHERE n <= 2 ORDER BY 1, 3, 2`,
  ],
  "each customer's last rental, and whether it came back": [
    (db) => {
      const last = db
        .select({ customer_id: Rent.customer_id, rental_id: R.max(Rent.rental_id) })
        .groupBy(Rent.customer_id);
      return db
        .select({ customer: Rent.customer_id, back: R.cast(Rent.return_date.isNotNull(), 'integer') })
        .where(R.tuple(Rent.customer_id, Rent.rental_id).in(last))
        .orderBy(Rent.customer_id);
    },
    'SELECT customer_id, back FROM (SELECT customer_id, return_date NOT NULL back, max(rental_id) FROM rental GROUP BY 1) ORDER BY 1',
  ],
  'actors who played with both of two others': [
    (db) => {
      const beside = (actor) =>
        db
          .select(Role.actor_id)
          .where(Role.film_id.in(db.select(Role.film_id).where(Role.actor_id.eq(actor))));
      return beside(1)
        .intersect(beside(2))
        .orderBy((id) => id);
    },
    `SELECT a.actor_id FROM film_actor a JOIN film_actor b USING (film_id) WHERE b.actor_id IN (1, 2)
     GROUP BY 1 HAVING count(DISTINCT b.actor_id) = 2 ORDER BY 1`,
  ],
};

const { Database } = await initSqlJs();

function ask(questions, { EntityList }, load) {
  let opened;
  const open = async () => {
    const data = load();
    return [
      await new R.OpenHelper({ driver: sqlJs({ data }), entities: EntityList.entities }).open(),
      new Database(data),
    ];
  };
  const stored = (value) =>
    value instanceof Date ? value.toISOString().replace('T', ' ').slice(0, 19) : value;
  for (const [question, [build, text]] of Object.entries(questions)) {
    testWith('publicData')(question, async () => {
      const [db, reference] = await (opened ??= open());
      const rows = build(db)
        .all()
        .map((row) => (typeof row === 'object' ? Object.values(row).map(stored) : [row]));
      assert.equal(rows, reference.exec(text)[0].values);
    });
  }
}

ask(CHINOOK, chinook, () => readFileSync(`${PUBLIC_DATA}/chinook/chinook.sqlite`));
ask(SAKILA, sakila, () => {
  const loaded = new Database();
  loaded.exec(gunzipSync(readFileSync(`${PUBLIC_DATA}/sakila/sakila-dump.sql.gz`)).toString());
  return loaded.export();
});

test.run();
