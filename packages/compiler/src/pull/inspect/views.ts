import {
  quote,
  quoteIfNeeded,
  splitAtCommas,
  sqlOf,
  tokenize,
  topNodes,
  type SqlNode,
} from '@rowlens/runtime/shared';
import type { SchemaObject } from '@rowlens/runtime/tooling';
import { formFault } from '../../check/forms/form-fault.js';
import type { Origins } from '../../check/forms/origins.js';
import { FormTracer, type Relation } from '../../check/forms/tracer.js';
import { standInType, withoutMinAndMax } from '../../check/sql/fragments.js';
import { typeFault } from '../../check/sql/result.js';
import {
  valueTypeOf,
  type FieldType,
  type PulledClass,
  type PulledColumn,
  type PulledTable,
  type PulledView,
} from '../pulled.js';
import { refusalOf } from '../sqlite.js';
import { accepts, rankTypes, settleType } from './field-types.js';
import { namesOf, type Inspection } from './inspection.js';
import { relationOf } from './relation.js';
import { Sample } from './sample.js';
import { TRIAL } from './trial-database.js';

// A recursive view may have no end.
const MAX_ROWS = 1_000_000;
const COMPOUND = /^(UNION|INTERSECT|EXCEPT)$/;
// Each can make NULL of a column that is NOT NULL in its table.
const ADDS_NULLS = /^(LEFT|RIGHT|FULL|UNION|SELECT)$/;
const AGGREGATE = /^(COUNT|SUM|TOTAL|AVG|MIN|MAX|GROUP_CONCAT|STRING_AGG|JSONB?_GROUP_\w+)$/;
const RESULT_TYPES: [RegExp, FieldType][] = [
  [/^(COUNT|LENGTH|INSTR|UNIXEPOCH|ROW_NUMBER|RANK|DENSE_RANK)$/, 'int'],
  [/^(SUM|TOTAL|AVG|ROUND|JULIANDAY)$/, 'real'],
  [/^(GROUP_CONCAT|STRING_AGG|LOWER|UPPER|[LR]?TRIM|REPLACE|PRINTF|FORMAT|CONCAT|STRFTIME|HEX)$/, 'text'],
];

interface Result {
  readonly name: string;
  readonly type: string;
}

/** Views are tried on stand-ins for what the model has, so one that needs anything else is left out. */
export function readViews(
  inspection: Inspection,
  tables: readonly PulledTable[],
  rows: readonly SchemaObject[],
): PulledView[] {
  if (rows.length === 0) return [];
  const origins: PulledColumn[] = [];
  const { database } = inspection.trial;
  // SQLite hands a column's declared type on to a view, so a number in it tells where a result comes from.
  const addStandIn = ({ name, columns }: PulledClass): void => {
    const list = columns.map(
      (column) =>
        `${quote(column.name)} ${standInType(valueTypeOf(column)) || 'BLOB'} (${origins.push(column)})`,
    );
    database.exec(`CREATE TABLE ${quote(name)} (${list.join(', ')})`);
  };
  for (const table of tables) {
    addStandIn(table);
    for (const { name } of table.indexes)
      if (name) database.exec(`CREATE INDEX ${quote(name)} ON ${quote(table.name)} (1 + 1)`);
  }

  const relations = tables.map(relationOf);
  const outcomes = new Map<SchemaObject, PulledView | string>();
  // A view may come before one that it uses.
  for (let progress = true; progress;) {
    progress = false;
    for (const row of rows) {
      if (typeof outcomes.get(row) === 'object') continue;
      const view = readView(inspection, row, origins, relations);
      outcomes.set(row, view);
      if (typeof view === 'string') continue;
      addStandIn(view);
      relations.push(relationOf(view));
      progress = true;
    }
  }
  return [...outcomes].flatMap(([{ name }, view]) => {
    if (typeof view === 'object') return [view];
    inspection.note(
      `The view ${name} is left out: ${view.replace(/^no such table: (main\.)?/, 'the model has no ')}.`,
    );
    return [];
  });
}

function readView(
  inspection: Inspection,
  row: SchemaObject,
  origins: readonly PulledColumn[],
  relations: readonly Relation[],
): PulledView | string {
  const { source, trial, note } = inspection;
  const nodes = topNodes(row.sql);
  const select = nodes.slice(nodes.findIndex(({ word }) => word === 'AS') + 1);
  let results: Result[] = [];
  const describe = (strict: string): void => {
    trial.database.exec(`CREATE VIEW ${TRIAL} AS ${strict}; SELECT * FROM ${TRIAL} LIMIT 0`);
    results = trial.database.all(`SELECT name, type FROM pragma_table_info('${TRIAL}')`);
  };
  const tried = trial.try(
    sqlOf(row.sql, select).replace(/'[^']*'|\r\n/g, (text) => (text === '\r\n' ? '\n' : text)),
    describe,
  );
  if (tried.fault !== undefined) return tried.fault;

  let names: string[] = [];
  const unreadable = refusalOf(
    () => (names = namesOf(source.all<Result>("SELECT name FROM pragma_table_info(?, 'main')", row.name))),
  );
  if (unreadable !== undefined) return unreadable;
  if ([row.name, ...names].includes('')) return 'it or one of its columns has an empty name';
  if (names.length !== results.length) return 'its columns are not those of the tables in the model';
  let { sql } = tried;
  // `CREATE VIEW v (a, b)` names its columns outside of its SELECT.
  if (names.some((name, index) => name !== results[index]!.name)) {
    const alias = quoteIfNeeded(`${row.name}_rows`);
    sql = `WITH ${alias} (${names.map(quoteIfNeeded).join(', ')}) AS (${sql}) SELECT * FROM ${alias}`;
    const { fault } = trial.try(sql, describe);
    if (fault !== undefined) return fault;
  }

  // The compiler gives `max(due)` the type of `due`, though not its NOT NULL.
  const plain = results;
  trial.try(withoutMinAndMax(sql), describe);

  const samples = names.map(() => new Sample());
  let count = 0;
  const fault = refusalOf(() =>
    source.scan(`SELECT * FROM main.${quote(row.name)} LIMIT ${MAX_ROWS + 1}`, (cells) => {
      count++;
      samples.forEach((sample, index) => sample.add(cells[index]));
    }),
  );
  if (fault !== undefined || count > MAX_ROWS)
    note(
      `Not every row of the view ${row.name} was read (${fault ?? `it has over ${MAX_ROWS}`}), so check its types.`,
    );

  const words = [...tokenize(tried.sql)]
    .slice(1)
    .map(({ kind, text }) => (kind === 'word' ? text.toUpperCase() : ''));
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const addsNulls = has(ADDS_NULLS) || (has(AGGREGATE) && !has(/^GROUP$/));
  const expressions = has(COMPOUND) ? [] : selectList(select, names.length);
  const traced = new FormTracer(relations).select(sql);
  const columns = names.map((name, index) => {
    const [, declared = '', number] = /^(.*?)(?: \((\d+)\))?$/.exec(results[index]!.type)!;
    const sample = samples[index]!;
    // The other arms of a compound may give anything, so there only values can confirm a type.
    const origin = has(COMPOUND) && sample.count === 0 ? undefined : origins[Number(number) - 1];
    const forms = traced?.length === names.length ? traced[index]!.origins : [];
    const column = resultColumn({ name, type: declared }, sample, origin, forms, expressions[index]);
    if (has(COMPOUND)) column.values = undefined;
    const isCount = expressions[index]?.[0]?.word === 'COUNT' && isOneCall(expressions[index]);
    column.nullable =
      sample.hasNull ||
      !(isCount || (origin && !origin.nullable && !addsNulls && plain[index]!.type === results[index]!.type));
    return column;
  });
  return { name: row.name, className: '', sql, columns };
}

function resultColumn(
  { name, type: declared }: Result,
  sample: Sample,
  origin: PulledColumn | undefined,
  forms: Origins,
  expression: readonly SqlNode[] = [],
): PulledColumn {
  const evidence = { name, sample, declared: /^(BLOB|NUM)/.test(declared) ? '' : declared.split(' ')[0]! };
  const call = isOneCall(expression) && RESULT_TYPES.find(([pattern]) => pattern.test(expression[0]!.word));
  const joinsText = expression.some(({ text }, index) => text === '|' && expression[index + 1]?.text === '|');
  const ranked = rankTypes(evidence);
  const type = [origin?.type, call ? call[1] : undefined, ...ranked.slice(0, -1), joinsText && 'text', 'any']
    // Arithmetic that gives whole numbers today may give a fraction tomorrow.
    .map((type) => (type === 'int' && !origin && !call && !evidence.declared ? 'real' : type) as FieldType)
    .find((type) => {
      if (!type || !accepts(evidence, type)) return false;
      const field = valueTypeOf({ type, nullable: true });
      return !typeFault(declared, field) && !formFault(forms, field);
    });
  const column: PulledColumn = { name, fieldName: '', doc: [], type: 'any', nullable: true };
  if (origin && origin.type === type)
    return { ...column, type, values: origin.values, jsonType: origin.jsonType };
  settleType(column, type!, evidence);
  return column;
}

/** A call, with at most an alias after it. */
function isOneCall(expression: readonly SqlNode[]): boolean {
  const [, call, ...rest] = expression;
  return (
    !!call?.inner &&
    (rest.length === 0 || rest[0]!.word === 'AS' || (rest.length === 1 && rest[0]!.kind !== 'symbol'))
  );
}

/** The expression of each result column, unless a `*` hides which is which. */
function selectList(select: readonly SqlNode[], count: number): SqlNode[][] {
  const start = select.findIndex(({ word }) => word === 'SELECT') + 1;
  const end = select.findIndex(({ word }) => word === 'FROM');
  const items = splitAtCommas(
    select.slice(start, end < 0 ? undefined : end).filter(({ word }) => word !== 'DISTINCT'),
  );
  return start > 0 && items.length === count && items.every((item) => item.at(-1)?.text !== '*') ? items : [];
}
