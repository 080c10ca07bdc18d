// A step may use what a skipped version would have added or renamed by itself. When SQLite misses such a name,
// it is supplied from the next schema that is known, just before the statement that needs it.
import { columnsOf, findNamed, findObject, rowsOf, sameName, type SchemaObject } from '../catalog/catalog.js';
import { createdName } from '../catalog/create-text.js';
import { isVirtual } from '../catalog/differences.js';
import { findKnownAs, findRenames, type Named } from '../catalog/names.js';
import type { RecordedTable } from '../catalog/stored-schema.js';
import { parseTable } from '../sql/create-table.js';
import { foldCase, quote } from '../sql/identifiers.js';
import { tokenize, unquote, type Token } from '../sql/tokens.js';
import { loosened, omittedConstraints } from './constraints.js';
import { isView } from './reconcile.js';
import { rename } from './renames.js';
import { reshape } from './reshape.js';
import { clauseOf, mentions, printTable, unqualified, without } from './table-text.js';
import { withColumn, type Workbench } from './workbench.js';

/** Gives what SQLite still has against `sql`. `context` is the text that names the tables in question. */
export function supply(
  bench: Workbench,
  target: readonly RecordedTable[],
  sql: string,
  context = sql,
): string | undefined {
  const probe = withBackticks(sql);
  for (const seen = new Set<string>(); ;) {
    const fault = bench.faultOf(probe);
    if (!fault || seen.has(fault)) return fault;
    seen.add(fault);
    const table = /^no such (?:table|view): (?:main\.)?(.*)/s.exec(fault)?.[1];
    const column =
      /(?:^no such column: |has no column named |^cannot join using column )(.*?)(?: - .*)?$/s.exec(
        fault,
      )?.[1];
    if (table) supplyTable(bench, target, table);
    else if (column) {
      // A view brings in the tables that it reads.
      const views = bench.objects().filter(({ type, name }) => type === 'view' && mentions(context, name));
      supplyColumn(
        bench,
        target,
        column.replace(/^"`?(.*?)`?"$/s, '$1'),
        [context, ...views.map((view) => view.sql)].join('\n'),
      );
    }
  }
}

/** SQLite checks neither a trigger's UPDATE OF nor a foreign key's parent, and a name that is not there follows no rename. */
export function supplyUnchecked(
  bench: Workbench,
  target: readonly RecordedTable[],
  { type, name, owner, sql }: SchemaObject,
): void {
  if (type === 'trigger') {
    const words = Array.from(tokenize(sql), ({ text }) => text);
    const columns = /\0update\0of\0(.*?)\0on\0/is.exec(words.join('\0'))?.[1];
    if (columns) supply(bench, target, `SELECT ${columns.replaceAll('\0', '')} FROM ${quote(owner)}`);
  } else if (type === 'table' && !findKnownAs(target, name)) {
    for (const { table, to } of rowsOf<{ table: string; to: string | null }>(
      bench.db,
      'SELECT * FROM pragma_foreign_key_list(?)',
      [name],
    ))
      supply(bench, target, `SELECT ${to ? quote(to) : 1} FROM ${quote(table)}`);
  }
}

// Some builds of SQLite read an unknown name in double quotes as text, which would put the name into every row.
function withBackticks(sql: string): string {
  let [result, end] = ['', 0];
  for (const token of tokenize(sql)) {
    if (token.text[0] !== '"') continue;
    result += `${sql.slice(end, token.start)}\`${unquote(token).replaceAll('`', '``')}\``;
    end = token.start + token.text.length;
  }
  return result + sql.slice(end);
}

/** `like` is the name by which `target` knows the table, if that is another. */
export function supplyTable(
  bench: Workbench,
  target: readonly RecordedTable[],
  name: string,
  like = name,
): void {
  const wanted = findKnownAs(target, like);
  if (!wanted) return;
  const [create, ...indexes] = wanted.statements;
  if (isView(wanted)) {
    bench.run(create!);
    return bench.editRecord(name, () => wanted);
  }
  const objects = bench.objects();
  const tables = objects.filter(({ type }) => type === 'table');
  const from = otherName(name, wanted, tables, target, bench.record());
  if (from) return rename(bench, [{ from, to: name }]);
  // Made under the model's name and then renamed, so that its indexes and its references to itself follow.
  bench.run(unqualified(printTable(wanted.name, loosened(parseTable(create!))), wanted.name));
  for (const sql of indexes) if (!findObject(objects, createdName(sql))) bench.run(sql);
  // The step may write what an earlier model meant, so no kind is known.
  const columns = wanted.columns.map((column) => ({ ...column, kind: 'any' as const }));
  bench.editRecord(wanted.name, () => ({ ...wanted, columns }));
  bench.supplied.push(wanted.name, name);
  if (!sameName(name, wanted.name)) rename(bench, [{ from: wanted.name, to: name }]);
}

/** `reference` is as SQLite reports it, perhaps after the name or the alias of a table. */
function supplyColumn(
  bench: Workbench,
  target: readonly RecordedTable[],
  reference: string,
  context: string,
): void {
  const tables = bench.objects().filter(({ type, name }) => type === 'table' && mentions(context, name));
  const qualifier = tables.find(({ name }) => sameName(reference.slice(0, name.length + 1), `${name}.`));
  for (const { name: table } of qualifier ? [qualifier] : tables) {
    const name = [reference, reference.slice(reference.indexOf('.') + 1)].find((candidate) =>
      findKnownAs(findKnownAs(target, table)?.columns, candidate),
    );
    if (name) supplyColumnOf(bench, target, table, name);
  }
}

export function supplyColumnOf(
  bench: Workbench,
  target: readonly RecordedTable[],
  table: string,
  name: string,
  like = name,
): void {
  const owner = findKnownAs(target, table);
  const wanted = findKnownAs(owner?.columns, like);
  const stored = columnsOf(bench.db, table);
  if (!wanted || findNamed(stored, name)) return;
  const from = otherName(name, wanted, stored, owner!.columns, findNamed(bench.record(), table)?.columns);
  if (from) return rename(bench, [{ from, to: name }], table);

  // Its constraints come later, so that the step can fill it first.
  const { definition } = findNamed(parseTable(owner!.statements[0]!).columns, wanted.name)!;
  const generated = clauseOf(definition, 'generated')?.replace(/^[^(]*|[^)]*$/g, '');
  if (generated) supply(bench, target, `SELECT ${generated} FROM ${quote(table)}`);
  const current = parseTable(findObject(bench.objects(), table)!.sql);
  const column = { name, definition: without(definition, /^(primary|not|unique|check|references)$/) };
  bench.supplied.push(`${table}.${name}`);
  reshape(bench, table, { ...current, columns: [...current.columns, column] });
  bench.editRecord(table, (entry) => withColumn(entry, { ...wanted, name, kind: 'any' }));
}

/** What `wanted`, which a step calls `name`, is called here. A namesake of another origin does not count. */
function otherName(
  name: string,
  wanted: Named,
  present: readonly Named[],
  target: readonly Named[],
  recorded: readonly Named[] | undefined,
): string | undefined {
  const renames = findRenames(present, target, recorded);
  const source = renames.find(({ to }) => to === wanted.name);
  if (source || renames.some(({ from }) => sameName(from, wanted.name))) return source?.from;
  const neverRenamed = findKnownAs([wanted], name) && !findNamed(recorded, wanted.name)?.renamedFrom?.length;
  return neverRenamed ? undefined : findNamed(present, wanted.name)?.name;
}

/** Lets a statement write what a NOT NULL or a CHECK forbids that the model has since given up. */
export function loosen(
  bench: Workbench,
  target: readonly RecordedTable[],
  tokens: readonly Token[],
  names: ReadonlySet<string>,
): void {
  const at = tokens.findIndex(({ text }) => /^(into|update)$/i.test(text));
  if (at < 0) return;
  const table = unquote(tokens[at + (/^or$/i.test(tokens[at + 1]!.text) ? 3 : 1)]!);
  const [stored, wanted] = [findObject(bench.objects(), table), findKnownAs(target, table)];
  if (stored?.type !== 'table' || isVirtual(stored.sql) || !wanted || isView(wanted)) return;
  if (!findNamed(bench.record(), table)?.statements.length) return;
  const text = parseTable(stored.sql);
  // An INSERT also writes the columns that it does not name.
  const inserts = /^into$/i.test(tokens[at]!.text);
  const written = text.columns.map(({ name }) => foldCase(name)).filter((name) => inserts || names.has(name));
  const binds = omittedConstraints(text, wanted).some(
    ({ words }) => /^(not|check)$/.test(words[0]!) && written.some((name) => words.includes(name)),
  );
  if (binds) reshape(bench, table, loosened(text));
}
