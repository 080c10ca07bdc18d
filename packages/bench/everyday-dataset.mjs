// The table and the calls of the small operations, which every contender shares.
import { sumText } from './dataset.mjs';
import { ContactEntity } from './model/generated/index.js';

export const CONTACTS = 50_000;
export const CALLS = 10_000;
export const PAGE = 20;

export const FILL = `${ContactEntity.CREATE_STATEMENTS.join(';\n')};
  WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < ${CONTACTS})
  INSERT INTO Contact SELECT id, 'Customer ' || id, 'customer' || id || '@example.com',
    json_extract('["London","Lagos","São Paulo","Toronto","東京"]', '$[' || (id % 5) || ']'),
    iif(id % 4, NULL, 'Call back about order ' || id), id * 7919 % ${CONTACTS}, 0, id % 1000 / 8.0 + 0.0625, id % 3 = 0,
    1700000000000 + id * 60001 FROM n`;

const idAt = (call) => ((call * 7919) % CONTACTS) + 1;
const EMAILS = Array.from({ length: CALLS }, (_, call) => `customer${idAt(call)}@example.com`);

const sum = (row) =>
  row.id +
  sumText(row.name) +
  sumText(row.email) +
  sumText(row.city) +
  sumText(row.note) +
  row.rank +
  row.visits +
  row.score +
  (row.active === true ? 1 : 0) +
  (row.joined.getTime() % 1000);

function sumRows(rows) {
  let total = 0;
  for (const row of rows) total += sum(row);
  return total;
}

/** Calls `call` again and again, and adds up what `measure` makes of each result. It awaits only a promise. */
async function repeat(times, call, measure) {
  let total = 0;
  for (let index = 0; index < times; index++) {
    const result = call(index);
    total += measure(result instanceof Promise ? await result : result);
  }
  return total;
}

/** The workloads of a contender. A write's checksum is read from the table afterwards. */
export function workloads({
  find,
  findPrepared = find,
  page,
  update,
  updatePrepared = update,
  edit,
  all,
  allToSend = all,
}) {
  const lookups = (call) => () => repeat(CALLS, (index) => call(EMAILS[index]), sum);
  const writes = (call) => () =>
    repeat(
      CALLS,
      (index) => call(idAt(index), index + 1),
      () => 0,
    );
  return {
    warmUp() {},
    unique: lookups(find),
    uniquePrepared: lookups(findPrepared),
    page: () => repeat(CALLS / 5, (index) => page(idAt(index) - PAGE), sumRows),
    update: writes(update),
    updatePrepared: writes(updatePrepared),
    edit: writes(edit),
    plain: async () => sumRows(await all()),
    json: async () => JSON.stringify(await allToSend()).length,
  };
}
