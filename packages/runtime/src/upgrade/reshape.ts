// Gives one table another definition: by ADD COLUMN where that is enough, else by SQLite's documented rebuild.
import {
  columnsOf,
  findNamed,
  findObject,
  numberOf,
  sameName,
  type SchemaObject,
} from '../catalog/catalog.js';
import { createdName, hasKeyword, sameSql } from '../catalog/create-text.js';
import type { RecordedColumn } from '../catalog/stored-schema.js';
import { ConstraintError } from '../errors.js';
import { messageOf, rowCount } from '../messages.js';
import { clausesOf, parseTable, type ColumnText, type TableText } from '../sql/create-table.js';
import { quote, textLiteral } from '../sql/identifiers.js';
import { firstList } from '../sql/nesting.js';
import { conversion, isDate, isNumericDate, storedAffinity } from './conversions.js';
import { Refusal, refuseAny } from './refusal.js';
import { clauseOf, printColumn, printTable, unqualified } from './table-text.js';
import type { Workbench } from './workbench.js';

const NEW = 'rowlens_new';

interface Reshaping {
  /** The kinds that the columns hold, where they are known, and those that they are to hold. */
  readonly before?: readonly RecordedColumn[] | undefined;
  readonly after?: readonly RecordedColumn[] | undefined;
  /** A column that takes the value of an expression over the old row. */
  readonly computed?: { readonly name: string; readonly sql: string } | undefined;
}

export function reshape(bench: Workbench, name: string, wanted: TableText, how: Reshaping = {}): void {
  const { name: table, sql } = findObject(bench.objects(), name)!;
  const current = parseTable(sql);
  const { values, problems, converts } = findValues(bench, table, current, wanted, how);
  refuseAny(problems);
  const kept = { ...wanted, columns: wanted.columns.slice(0, current.columns.length) };
  const added = wanted.columns.slice(current.columns.length);
  if (converts || !sameSql(printTable(table, current), printTable(table, kept)) || !added.every(canAppend))
    rebuild(bench, table, current, wanted, values);
  else for (const column of added) bench.run(`ALTER TABLE ${quote(table)} ADD COLUMN ${printColumn(column)}`);
}

/** The expression that fills each column, and the reasons why the rows do not fit. */
function findValues(
  bench: Workbench,
  table: string,
  current: TableText,
  wanted: TableText,
  how: Reshaping,
): { values: Map<string, string>; problems: string[]; converts: boolean } {
  const [wasStrict, strict] = [hasKeyword(current.options, 'strict'), hasKeyword(wanted.options, 'strict')];
  const stored = columnsOf(bench.db, table);
  const values = new Map<string, string>();
  const problems: string[] = [];
  let converts = false;
  for (const { name, definition } of wanted.columns) {
    if (clauseOf(definition, 'generated')) continue;
    const label = `${table}.${name}`;
    const old = findNamed(stored, name);
    const sqlType = clauseOf(definition, '')!;
    const required = !!clauseOf(definition, 'not');
    const computed = how.computed && sameName(how.computed.name, name) ? `(${how.computed.sql})` : undefined;
    const x = computed ?? (old && `${quote(table)}.${quote(old.name)}`);
    if (!x) {
      const filled = clauseOf(definition, 'default') || (isRowid(wanted, definition) && hasRowid(current));
      const count = required && !filled && bench.offenders(quote(table), `${label} has no value`);
      if (count) {
        problems.push(
          `${label} is new and required, and has no value for ${count}. Give it a default, make it nullable, or fill it in a step.`,
        );
      }
      continue;
    }
    const to = findNamed(how.after, name)?.kind;
    const from = (computed ? to : findNamed(how.before, name)?.kind) ?? 'any';
    const retyped =
      !old || storedAffinity(old.type, wasStrict) !== storedAffinity(sqlType, strict) || strict > wasStrict;
    let value = x;
    if (to && (computed || retyped || from !== to)) {
      value = conversion(x, from, to, sqlType, strict);
      const subject = `${label} does not convert to ${to}`;
      const count = bench.offenders(
        `${quote(table)} WHERE ${x} IS NOT NULL AND ${value} IS NULL`,
        subject,
        x,
      );
      if (count) problems.push(`${subject} in ${count}. Correct them in a step, or use retypeColumn there.`);
      else if (!isDate(from) && isNumericDate(to)) {
        // Seconds past the year 5000, or milliseconds within a few weeks of 1970, are the other unit's present.
        const odd = `abs(${x} + 0.0) ${to === 'date:seconds' ? '> 1e11' : 'BETWEEN 9e8 AND 4e9'}`;
        const doubt = `${label} does not look like ${to}`;
        const all = bench.offenders(
          `${quote(table)} WHERE ${odd} AND NOT EXISTS (SELECT 1 FROM ${quote(table)} WHERE ${x} <> 0 AND NOT ${odd})`,
          doubt,
          x,
        );
        if (all) problems.push(`${doubt} in ${all}. Give retypeColumn an expression for it in a step.`);
      }
    }
    if (required && (computed || !old!.notnull)) {
      const count = bench.offenders(`${quote(table)} WHERE ${x} IS NULL`, `${label} is NULL`);
      if (count)
        problems.push(
          `${label} is required, but is NULL in ${count}. Fill it in a step, or make it nullable.`,
        );
    }
    converts ||= !!computed || value !== x;
    values.set(name, value);
  }
  return { values, problems, converts };
}

function canAppend({ definition }: ColumnText): boolean {
  const given = clauseOf(definition, 'default');
  return (
    clausesOf(definition).every(({ keyword }) => /^(|not|default|collate|references)$/.test(keyword)) &&
    (given ? !/^default\s*(\(|current_)/i.test(given) : !clauseOf(definition, 'not'))
  );
}

function rebuild(
  bench: Workbench,
  table: string,
  current: TableText,
  wanted: TableText,
  values: Map<string, string>,
): void {
  const objects = bench.objects();
  const attached = objects.filter(({ type, owner }) => type !== 'table' && sameName(owner, table));
  const create = unqualified(printTable(NEW, wanted), table);
  bench.run(create);

  // Other tables, such as a full-text index, may know rows by a rowid that no column shows.
  const key = columnsOf(bench.db, NEW).filter(({ pk }) => pk > 0);
  const keyIsRowid = key.length === 1 && /^integer$/i.test(key[0]!.type) && values.has(key[0]!.name);
  const rowid = ['rowid', '_rowid_', 'oid'].find(
    (name) => !findNamed([...current.columns, ...wanted.columns], name),
  );
  if (rowid && hasRowid(current) && hasRowid(wanted) && !keyIsRowid) values.set(rowid, rowid);
  if (hasKeyword(create, 'autoincrement')) {
    bench.run(
      `INSERT INTO sqlite_sequence (name, seq) SELECT '${NEW}', seq FROM sqlite_sequence WHERE name = ${textLiteral(table)}`,
    );
  }

  if (values.size > 0) copyRows(bench, table, wanted, values);
  else {
    const count = bench.offenders(quote(table), `${table} keeps no column`);
    if (count)
      throw new Refusal([`${table} would keep no column of its ${count}. Move or delete them in a step.`]);
  }
  bench.run(`DROP TABLE ${quote(table)}`);
  // Otherwise SQLite refuses the rename, because views and triggers name a table that is gone for the moment.
  bench.run('PRAGMA legacy_alter_table = ON');
  try {
    bench.run(`ALTER TABLE ${NEW} RENAME TO ${quote(table)}`);
  } finally {
    if (bench.db.engine.inTransaction) bench.run('PRAGMA legacy_alter_table = OFF');
  }
  for (const object of attached) createObject(bench, object);
}

function copyRows(bench: Workbench, table: string, wanted: TableText, values: Map<string, string>): void {
  const copy = `INTO ${NEW} (${[...values.keys()].map(quote).join(', ')})\n  SELECT ${[...values.values()].join(', ')}\n  FROM ${quote(table)}`;
  try {
    // OR ABORT overrides a column's ON CONFLICT rule, which would drop rows without a word.
    bench.run(`INSERT OR ABORT ${copy}`);
  } catch (error) {
    if (!(error instanceof ConstraintError)) throw error;
    bench.db.exec(`INSERT OR IGNORE ${copy}`);
    const count = bench.count(quote(table)) - bench.count(NEW);
    const reason = messageOf(error.cause).replaceAll(`${NEW}.`, `${table}.`);
    const check = wanted.constraints.find((text) => text.includes(quote(reason.replace(/^.*?failed: /, ''))));
    const shown = check ? `${reason}, ${check.slice(check.indexOf('CHECK ('))}` : reason;
    throw new Refusal([brokenBy(table, count, shown)], error);
  }
}

/** Runs a CREATE statement. For a unique index it says how many rows are in the way. */
export function createObject(bench: Workbench, { owner, sql }: Pick<SchemaObject, 'owner' | 'sql'>): void {
  try {
    bench.run(sql);
  } catch (error) {
    if (!(error instanceof ConstraintError)) throw error;
    const { items, tail } = firstList(sql);
    const terms = items.map((term) => term.replace(/\s+(asc|desc)$/i, ''));
    const where = [tail.replace(/^where/i, '') || '1', ...terms.map((term) => `(${term}) IS NOT NULL`)];
    const groups = `SELECT count(*) AS n FROM ${quote(owner)} WHERE (${where.join('\n) AND (')}) GROUP BY ${terms.join(', ')}`;
    const count = numberOf(bench.db, `SELECT sum(n - 1) FROM (${groups})`);
    throw new Refusal(
      [brokenBy(owner, count, `${messageOf(error.cause)}, in the index ${createdName(sql)}`)],
      error,
    );
  }
}

function brokenBy(table: string, count: number, reason: string): string {
  return `The constraints of ${table} are broken by ${rowCount(count)} (${reason}). Correct or delete them in a step, or relax the constraint.`;
}

function hasRowid({ options }: TableText): boolean {
  return !hasKeyword(options, 'without');
}

function isRowid(table: TableText, definition: string): boolean {
  return hasRowid(table) && /^integer$/i.test(clauseOf(definition, '')!) && !!clauseOf(definition, 'primary');
}
