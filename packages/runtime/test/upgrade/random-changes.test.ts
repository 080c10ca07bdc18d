// Random filled schemas through two rounds of random changes, taken one by one and in a jump. The test works out by
// itself whether each upgrade must succeed, and with what rows.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { all, bytesOf, open, refused, upgraded } from './models.js';

const ISO = (seconds) => new Date(seconds * 1000).toISOString();
const TYPES = {
  Int: { values: [0, 1, 7, -3], initial: ['7', 7] },
  number: { values: [0, 1, 2.5, -3], initial: ['2.5', 2.5] },
  string: { values: ['1', '0', "it's", '007', '2.5'], initial: ["'1'", '1'] },
  boolean: { values: [0, 1], initial: ['true', 1] },
  milliseconds: { values: [0, 5000, 1500], initial: ['new Date(9000)', 9000], date: true },
  seconds: { values: [0, 5, 86400], initial: ['new Date(9000)', 9], date: true },
  iso: { values: [ISO(0), ISO(1.5), ISO(86400)], initial: ['new Date(9000)', ISO(9)], date: true },
};

/** Undefined where the value must be refused. */
function convert(value, from, to) {
  if (value === null || from === to) return value;
  if (to === 'string') return typeof value === 'string' || !TYPES[from].date ? String(value) : undefined;
  if (TYPES[to].date) {
    if (from === 'string' || (to === 'iso' && !TYPES[from].date)) return undefined;
    const unit = TYPES[from].date ? from : to;
    const time = unit === 'iso' ? Date.parse(value) : unit === 'seconds' ? value * 1000 : value;
    return !Number.isInteger(time)
      ? undefined
      : to === 'iso'
        ? ISO(time / 1000)
        : to === 'seconds'
          ? time / 1000
          : time;
  }
  const number = Number(value);
  const fits = { Int: Number.isInteger(number), number: true, boolean: number === 0 || number === 1 }[to];
  return fits && String(number) === String(value) ? number : undefined;
}

const seldom = fc.nat(4).map((n) => n === 4);
const type = fc.constantFrom(...Object.keys(TYPES));
const column = fc.record({ type, required: seldom, initial: fc.boolean(), index: seldom });
const table = fc.record({
  columns: fc.array(column, { minLength: 1, maxLength: 3 }),
  counted: fc.boolean(),
  seeds: fc.array(fc.array(fc.nat(11), { minLength: 3, maxLength: 3 }), { maxLength: 4 }),
});
const CHANGES = [
  'add',
  'drop',
  'rename',
  'retype',
  'retype',
  'required',
  'unique',
  'index',
  'initial',
  'move',
  'addTable',
  'dropTable',
  'renameTable',
];
const round = fc.array(
  fc.record({
    change: fc.constantFrom(...CHANGES),
    table: fc.nat(5),
    at: fc.nat(5),
    column,
    forgets: seldom,
  }),
  { minLength: 1, maxLength: 4, size: 'max' },
);

// A table or a column is known by its first name, and called by its last.
function change(before, changes, newName) {
  const model = structuredClone(before);
  for (const { change, forgets, ...pick } of changes) {
    const table = model.tables[pick.table % model.tables.length];
    const at = pick.at % table.columns.length;
    const column = table.columns[at];
    const allow = (...names) => forgets || model.allowDrop.push(...names);
    if (change === 'add') table.columns.splice(pick.at, 0, { ...pick.column, names: [newName()] });
    else if (change === 'addTable')
      model.tables.push({ names: [newName()], columns: [{ ...pick.column, names: [newName()] }] });
    else if (change === 'rename') column.names.push(newName());
    else if (change === 'renameTable') table.names.push(newName());
    else if (change === 'retype') column.type = pick.column.type;
    else if (change === 'move') table.columns.reverse();
    else if (change === 'dropTable') {
      if (table !== model.tables[0]) allow(...model.tables.splice(model.tables.indexOf(table), 1)[0].names);
    } else if (change === 'drop') {
      if (table.columns.length > 1)
        allow(...table.columns.splice(at, 1)[0].names.map((name) => `${table.names[0]}.${name}`));
    } else column[change] = !column[change];
  }
  return model;
}

function sourceOf({ tables }) {
  const earlier = ({ names }) => `renamedFrom: ${JSON.stringify(names.slice(0, -1))}`;
  const field = (column) => {
    const { type, names, required, initial, unique = false, index } = column;
    const options = `${earlier(column)}, unique: ${unique}, index: ${index && !unique}${TYPES[type].date ? `, date: '${type}'` : ''}`;
    const declared = `${TYPES[type].date ? 'Date' : type}${required ? '' : ' | null'}`;
    return `@Attribute({ ${options} }) ${names.at(-1)}${initial ? `: ${declared} = ${TYPES[type].initial[0]}` : `!: ${declared}`};`;
  };
  return tables
    .map(
      (table) => `@Entity({ ${earlier(table)} }) class ${table.names.at(-1)} {
        @Attribute({ autoIncrement: ${!!table.counted} }) id!: Int;
        @Relationship({ table: () => ${tables[0].names.at(-1)}, onDelete: 'cascade' }) parent!: Int | null;
        ${table.columns.map(field).join('\n')} }`,
    )
    .join('\n');
}

/** The rows of each table of `to`, or undefined if the upgrade must be refused. */
function predict(from, rows, to) {
  const counterpart = (items, { names }) => items.find((item) => item.names[0] === names[0]);
  let fits = from.tables.every((table) => {
    const kept = counterpart(to.tables, table);
    if (!kept) return to.allowDrop.includes(table.names.at(-1));
    return table.columns.every(
      (column) =>
        counterpart(kept.columns, column) ||
        to.allowDrop.includes(`${table.names[0]}.${column.names.at(-1)}`),
    );
  });
  const result = to.tables.map((table) => {
    const old = counterpart(from.tables, table);
    const before = rows[from.tables.indexOf(old)] ?? [];
    const columns = table.columns.map((column) => {
      const source = old && counterpart(old.columns, column);
      const values = before.map((row) =>
        source
          ? convert(row[2 + old.columns.indexOf(source)], source.type, column.type)
          : column.initial
            ? TYPES[column.type].initial[1]
            : null,
      );
      const present = values.filter((value) => value !== null);
      if (
        values.includes(undefined) ||
        (column.required && values.includes(null)) ||
        (column.unique && new Set(present).size < present.length)
      )
        fits = false;
      return values;
    });
    return before.map((row, at) => [row[0], row[1], ...columns.map((values) => values[at])]);
  });
  return fits ? result : undefined;
}

test("an upgrade gives a new database's schema and every surviving value, or is refused and changes nothing", async () => {
  const outcomes = { upgraded: 0, refused: 0 };
  const attempt = async (start, model, version) => {
    const rows = predict(start.model, start.rows, model);
    const options = { allowDrop: model.allowDrop };
    outcomes[rows ? 'upgraded' : 'refused']++;
    if (!rows)
      return (
        await refused(start.data, sourceOf(model), version, options, /\d rows?\b|holds no data here/),
        start
      );
    const db = await upgraded(start.data, sourceOf(model), version, options);
    assert.equal(
      model.tables.map(({ names }) => all(db, `SELECT * FROM ${names.at(-1)} ORDER BY id`)),
      rows,
    );
    for (const { names } of model.tables.filter(({ counted }) => counted))
      assert.equal(all(db, `SELECT seq FROM sqlite_sequence WHERE name = '${names.at(-1)}'`), [[99]]);
    return { model, rows, data: await bytesOf(db) };
  };

  await fc.assert(
    fc.asyncProperty(
      fc.array(table, { minLength: 1, maxLength: 3 }),
      round,
      round,
      async (tables, one, two) => {
        let count = 0;
        const newName = () => `N${count++}`;
        const named = (item) => ({ ...item, names: [newName()] });
        const first = {
          allowDrop: [],
          tables: tables.map((table) => named({ ...table, columns: table.columns.map(named) })),
        };
        const rows = tables.map(({ columns, seeds }) =>
          seeds.map((picks, row) => [
            2 * row + 1,
            tables[0].seeds.length > 0 ? 1 : null,
            ...columns.map(({ type, required }, at) =>
              picks[at] > 9 && !required ? null : TYPES[type].values[picks[at] % TYPES[type].values.length],
            ),
          ]),
        );
        const db = await open(undefined, sourceOf(first), 1);
        for (const [at, { names, counted }] of first.tables.entries()) {
          if (counted) db.run('INSERT INTO sqlite_sequence VALUES (?, 99)', names);
          for (const row of rows[at]) db.run(`INSERT INTO ${names[0]} VALUES (${row.map(() => '?')})`, row);
        }
        const start = { model: first, rows, data: await bytesOf(db) };
        const second = change(first, one, newName);
        const third = change(second, two, newName);
        await attempt(await attempt(start, second, 2), third, 3);
        await attempt(start, third, 3);
      },
    ),
    {
      seed: Number(process.env.SEED ?? 4),
      numRuns: Number(process.env.RUNS ?? 40),
      endOnFailure: true,
      includeErrorInReport: true,
    },
  );
  assert.ok(outcomes.upgraded >= 30 && outcomes.refused >= 10, JSON.stringify(outcomes));
});

test.run();
