// Refuses a step that would run without an error, but might not do here what it did for those who took each version.
import { columnsOf, findNamed, sameName } from '../catalog/catalog.js';
import { sameSql, wordOf } from '../catalog/create-text.js';
import { findKnownAs, findRenames, type Named } from '../catalog/names.js';
import type { RecordedTable } from '../catalog/stored-schema.js';
import { SQL_TYPES, type ColumnKind } from '../model/storage.js';
import { foldCase } from '../sql/identifiers.js';
import type { SqlNode } from '../sql/nesting.js';
import { unquote, type Token } from '../sql/tokens.js';
import { isDate, isNumericDate } from './conversions.js';
import { Refusal } from './refusal.js';
import type { Workbench } from './workbench.js';

export interface StepPlace {
  /** Today's, which is what a statement built from entities means. */
  readonly model: readonly RecordedTable[];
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
  /** It may compare by order, in which text and numbers differ. */
  readonly orders: boolean;
  /** It was built from today's entities. */
  readonly typed: boolean;
}

export const PIN = 'Give the step the schema that it was written for, as `from` (see rowlens plan --out).';

/** For a statement on a database that has skipped a version. */
export function checkNames(
  bench: Workbench,
  target: readonly RecordedTable[],
  tokens: readonly SqlNode[],
): void {
  const reads = /^(create|drop)$/.test(wordOf(tokens[0]!)) ? [] : tokens.map(wordOf);
  for (const { type, name, sql } of bench.objects()) {
    const wanted =
      type === 'view' && reads.includes(foldCase(name)) && findNamed(target, name)?.statements[0];
    if (wanted && !sameSql(wanted, sql))
      throw new Refusal([`it uses the view ${name}, whose SQL changes, and could mean either. ${PIN}`]);
  }
  tokens.forEach(({ text, parent }, at) => {
    if (text === ')' && parent) checkSubquery(bench, target, tokens.slice(parent.index + 1, at));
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

/** A name that `renamedFrom` is yet to pass from one table or column to another could mean either. */
export function checkPassedNames(
  bench: Workbench,
  { names, typed }: Use,
  { model, target }: StepPlace,
  renamingTo = '',
): void {
  const check = (
    prefix: string,
    present: readonly Named[],
    wanted: readonly Named[] = [],
    recorded?: readonly Named[],
  ): void => {
    for (const { from, to } of findRenames(present, wanted, recorded)) {
      if (
        names.has(foldCase(from)) &&
        findNamed(wanted, from) &&
        !sameName(from, to) &&
        !sameName(to, renamingTo)
      )
        throw new Refusal([
          `it uses ${prefix}${from}, which becomes ${to} while another takes its name, and could mean either. ${typed ? 'Rename it in the step first.' : PIN}`,
        ]);
    }
  };
  const [wanted, recorded] = [typed ? model : target, bench.record()];
  const tables = bench.objects().filter(({ type }) => type === 'table');
  check('', tables, wanted, recorded);
  for (const { name } of tables) {
    if (names.has(foldCase(name)))
      check(
        `${name}.`,
        columnsOf(bench.db, name),
        findKnownAs(wanted, name)?.columns,
        findNamed(recorded, name)?.columns,
      );
  }
}

/**
 * A date in the wrong form is still a date, and '9' is more than '10', so a step may rely on a kind that is about to
 * change only if that is beyond doubt.
 */
export function checkKinds(
  bench: Workbench,
  uses: readonly Use[],
  { model, target, skipped, last }: StepPlace,
): void {
  for (const table of bench.record()) {
    for (const { name, kind } of table.columns) {
      const kindIn = (schema: readonly RecordedTable[]): ColumnKind =>
        findKnownAs(findKnownAs(schema, table.name)?.columns, name)?.kind ?? kind;
      for (const { names, wildcard, writes, orders, typed } of uses) {
        if (!names.has(foldCase(table.name)) || !(wildcard || names.has(foldCase(name)))) continue;
        const [from, to] = [kind === 'any' ? kindIn(target) : kind, kindIn(typed ? model : target)];
        const dates = isDate(from) && isDate(to);
        const reorders = orders && (SQL_TYPES[from] === 'TEXT') !== (SQL_TYPES[to] === 'TEXT');
        if (from === to || !(dates || reorders)) continue;
        const fix =
          typed || (writes && last && isNumericDate(from) && isNumericDate(to))
            ? `Call retypeColumn('${table.name}', '${name}', '${to}') first, so that it converts once.`
            : skipped && PIN;
        if (fix)
          throw new Refusal([
            `it uses ${table.name}.${name}, which changes from ${from} to ${to}, and could mean either. ${fix}`,
          ]);
      }
    }
  }
}
