// Refuses a step that would run without an error, but might not do here what it did for those who took each version.
import { columnsOf, findNamed } from '../open/catalog.js';
import { wordOf } from '../open/create-text.js';
import type { RecordedTable } from '../open/record.js';
import { foldCase, quote } from '../sql/identifiers.js';
import { unquote, type Token } from '../sql/tokens.js';
import { isDate, isNumericDate } from './conversions.js';
import { findKnownAs } from './renames.js';
import { Refusal, type Workbench } from './workbench.js';

export interface StepPlace {
  /** The next schema that is known: that of a later step's `from`, or the model. */
  readonly target: readonly RecordedTable[];
  /** The database has missed a version, so it may not be as the step expects. */
  readonly skipped: boolean;
  /** The step leads to the version of `target`. */
  readonly last: boolean;
}

/** One statement: the names in it, and what it does with them. */
export interface Use {
  readonly names: ReadonlySet<string>;
  readonly wildcard: boolean;
  readonly writes: boolean;
  /** It was built from today's entities. */
  readonly typed: boolean;
}

export const PIN = 'Give the step the schema that it was written for, as `from` (see rowlens plan --out).';

/** For a statement on a database that has skipped a version. */
export function checkNames(
  bench: Workbench,
  target: readonly RecordedTable[],
  tokens: readonly Token[],
): void {
  const open: number[] = [];
  tokens.forEach(({ text }, at) => {
    if (text === '(') open.push(at + 1);
    else if (text === ')') checkSubquery(bench, target, tokens.slice(open.pop(), at));
    else if (/^into$/i.test(text) && /^(values|select|with)$/i.test(tokens[at + 2]?.text ?? ''))
      checkOrder(bench, target, unquote(tokens[at + 1]!));
  });
}

// A name that a subquery's table does not have yet is no error: SQLite quietly takes the outer table's column.
function checkSubquery(bench: Workbench, target: readonly RecordedTable[], tokens: readonly Token[]): void {
  const words = tokens.map(wordOf);
  const from = words.indexOf('from');
  if (words[0] !== 'select' || from < 0 || words.includes('join') || words.includes('select', 1)) return;
  const table = unquote(tokens[from + 1]!);
  const stored = columnsOf(bench.db, table);
  const bare = words.filter(
    (_, at) => !/^(\.|as|from)$/.test(words[at - 1] ?? '') && !/^[.(]$/.test(words[at + 1] ?? ''),
  );
  for (const { name } of findKnownAs(target, table)?.columns ?? []) {
    if (bare.includes(foldCase(name)) && !findNamed(stored, name))
      throw new Refusal([
        `${name} in a subquery may mean ${table}.${name} or another table's. Put its table before it.`,
      ]);
  }
}

function checkOrder(bench: Workbench, target: readonly RecordedTable[], table: string): void {
  const wanted = findKnownAs(target, table)?.columns ?? [];
  const places = columnsOf(bench.db, table)
    .map(({ name }) => wanted.indexOf(findKnownAs(wanted, name)!))
    .filter((place) => place >= 0);
  if (places.some((place, at) => place < (places[at - 1] ?? 0)))
    throw new Refusal([`the columns of ${table} have changed their order. List them in the INSERT.`]);
}

/** A date in the wrong form is still a date, so a step may touch one that is about to change only if that is beyond doubt. */
export function checkDates(
  bench: Workbench,
  uses: readonly Use[],
  { target, skipped, last }: StepPlace,
): void {
  for (const table of bench.record()) {
    for (const { name, kind } of table.columns) {
      const to = findKnownAs(findKnownAs(target, table.name)?.columns, name)?.kind ?? kind;
      if (to === kind || !isDate(kind) || !isDate(to)) continue;
      const touching = uses.filter(
        ({ names, wildcard }) => names.has(foldCase(table.name)) && (wildcard || names.has(foldCase(name))),
      );
      const fix = touching.some(
        ({ typed, writes }) => typed || (writes && last && isNumericDate(kind) && isNumericDate(to)),
      )
        ? `Call retypeColumn('${table.name}', '${name}', '${to}') first, so that it converts once.`
        : skipped && touching.length > 0 && PIN;
      if (fix)
        throw new Refusal([
          `it uses ${table.name}.${name}, which changes from ${kind} to ${to}, and could mean either. ${fix}`,
        ]);
    }
  }
}

/** Nothing recorded the form of a date column that an earlier version's step has made and filled. Its values may tell. */
export function checkNewDates(
  bench: Workbench,
  uses: readonly Use[],
  target: readonly RecordedTable[],
): void {
  const recorded = bench.record();
  for (const { type, name: table } of bench.objects()) {
    const wanted = findKnownAs(target, table)?.columns;
    if (
      type !== 'table' ||
      !wanted ||
      !uses.some(({ names, writes }) => writes && names.has(foldCase(table)))
    )
      continue;
    for (const { name } of columnsOf(bench.db, table)) {
      const kind = findKnownAs(wanted, name)?.kind;
      const known = findNamed(findNamed(recorded, table)?.columns, name) && !bench.wasSupplied(table, name);
      if (!kind || !isDate(kind) || known) continue;
      const x = quote(name);
      // Seconds past the year 5000, or milliseconds within a few weeks of 1970, are the other unit's present.
      const number = kind === 'date:seconds' ? `abs(${x}) > 1e11` : `${x} BETWEEN 9e8 AND 4e9`;
      const odd = isNumericDate(kind)
        ? `typeof(${x}) <> 'text' AND ${number}`
        : `typeof(${x}) = 'text' AND ${x} NOT GLOB '????-*'`;
      const count = bench.count(`${quote(table)} WHERE ${odd}`);
      if (count > 0 && count === bench.count(`${quote(table)} WHERE ${x} IS NOT NULL`)) {
        throw new Refusal([
          `what it wrote to ${table}.${name} does not look like ${kind}. If a later version changed that form, give that version a step with \`from\` (see rowlens plan --out).`,
        ]);
      }
    }
  }
}
