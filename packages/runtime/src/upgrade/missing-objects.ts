// A migration may name a table or column that this database does not have yet, because it is new in this version or in
// one that the user skipped. Just before such a statement runs, the functions here create it, or rename it, as the
// next known schema (`target`) has it.
import { compileError } from '../catalog/broken-objects.js';
import {
  findNamed,
  findObject,
  queryRows,
  readColumns,
  sameName,
  type SchemaObject,
} from '../catalog/catalog.js';
import { createdName } from '../catalog/create-text.js';
import { findKnownAs, findRenames, type Named } from '../catalog/renamed-from.js';
import type { RecordedTable } from '../catalog/stored-schema.js';
import { parseTable } from '../sql/create-table.js';
import { quote } from '../sql/identifiers.js';
import { tokenize, unquote } from '../sql/tokens.js';
import { alterTable } from './alter-table.js';
import { withoutNotNullAndChecks } from './constraints.js';
import { withColumn, type UpgradeContext } from './context.js';
import { isView } from './reconcile.js';
import { applyRenames } from './renames.js';
import { clauseOf, mentions, printTable, unqualified, withoutClauses } from './table-text.js';

/**
 * Compiles `sql` and adds each table or column that SQLite reports as missing, until that stops helping. Returns the
 * error that remains, if any. A missing column is looked for in the tables that `tablesText` names.
 */
export function addMissingObjects(
  context: UpgradeContext,
  target: readonly RecordedTable[],
  sql: string,
  tablesText = sql,
): string | undefined {
  const probe = withBackticks(sql);
  for (const seen = new Set<string>(); ;) {
    const fault = compileError(context.db, probe);
    if (!fault || seen.has(fault)) return fault;
    seen.add(fault);
    const table = /^no such (?:table|view): (?:main\.)?(.*)/s.exec(fault)?.[1];
    const column =
      /(?:^no such column: |has no column named |^cannot join using column )(.*?)(?: - .*)?$/s.exec(
        fault,
      )?.[1];
    if (table) addMissingTable(context, target, table);
    else if (column) {
      // A view brings in the tables that it reads.
      const views = context
        .objects()
        .filter(({ type, name }) => type === 'view' && mentions(tablesText, name));
      addReferencedColumn(
        context,
        target,
        column.replace(/^"`?(.*?)`?"$/s, '$1'),
        [tablesText, ...views.map((view) => view.sql)].join('\n'),
      );
    }
  }
}

/**
 * Adds the columns of a trigger's UPDATE OF, and the parents of an undeclared table's foreign keys. SQLite does not
 * report those as missing, and a later rename would leave such a reference behind.
 */
export function addUncheckedReferences(
  context: UpgradeContext,
  target: readonly RecordedTable[],
  { type, name, owner, sql }: SchemaObject,
): void {
  if (type === 'trigger') {
    const words = Array.from(tokenize(sql), ({ text }) => text);
    const columns = /\0update\0of\0(.*?)\0on\0/is.exec(words.join('\0'))?.[1];
    if (columns)
      addMissingObjects(context, target, `SELECT ${columns.replaceAll('\0', '')} FROM ${quote(owner)}`);
  } else if (type === 'table' && !findKnownAs(target, name)) {
    for (const { table, to } of queryRows<{ table: string; to: string | null }>(
      context.db,
      'SELECT * FROM pragma_foreign_key_list(?)',
      [name],
    ))
      addMissingObjects(context, target, `SELECT ${to ? quote(to) : 1} FROM ${quote(table)}`);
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

/**
 * Creates the table or view `name` from `target`, or renames the table that has it under another name. `like` is the
 * name by which `target` knows it.
 */
export function addMissingTable(
  context: UpgradeContext,
  target: readonly RecordedTable[],
  name: string,
  like = name,
): void {
  const wanted = findKnownAs(target, like);
  if (!wanted) return;
  const [create, ...indexes] = wanted.statements;
  if (isView(wanted)) {
    context.run(create!);
    return context.editStoredTable(name, () => wanted);
  }
  const objects = context.objects();
  const tables = objects.filter(({ type }) => type === 'table');
  const from = currentName(name, wanted, tables, target, context.storedSchema());
  if (from) return applyRenames(context, [{ from, to: name }]);
  // Made under the model's name and then renamed, so that its indexes and its references to itself follow.
  context.run(
    unqualified(printTable(wanted.name, withoutNotNullAndChecks(parseTable(create!))), wanted.name),
  );
  for (const sql of indexes) if (!findObject(objects, createdName(sql))) context.run(sql);
  // The step may write what an earlier model meant, so no kind is known.
  const columns = wanted.columns.map((column) => ({ ...column, kind: 'any' as const }));
  context.editStoredTable(wanted.name, () => ({ ...wanted, columns }));
  context.addedEarly.push(wanted.name, name);
  if (!sameName(name, wanted.name)) applyRenames(context, [{ from: wanted.name, to: name }]);
}

/** Adds the column that an error names, which may be written as `table.column` or `alias.column`. */
function addReferencedColumn(
  context: UpgradeContext,
  target: readonly RecordedTable[],
  reference: string,
  tablesText: string,
): void {
  const tables = context.objects().filter(({ type, name }) => type === 'table' && mentions(tablesText, name));
  const qualifier = tables.find(({ name }) => sameName(reference.slice(0, name.length + 1), `${name}.`));
  for (const { name: table } of qualifier ? [qualifier] : tables) {
    const name = [reference, reference.slice(reference.indexOf('.') + 1)].find((candidate) =>
      findKnownAs(findKnownAs(target, table)?.columns, candidate),
    );
    if (name) addMissingColumn(context, target, table, name);
  }
}

/**
 * Adds the column `name` from `target`, or renames the column that has it under another name. `like` is the name by
 * which `target` knows it.
 */
export function addMissingColumn(
  context: UpgradeContext,
  target: readonly RecordedTable[],
  table: string,
  name: string,
  like = name,
): void {
  const owner = findKnownAs(target, table);
  const wanted = findKnownAs(owner?.columns, like);
  const stored = readColumns(context.db, table);
  if (!wanted || findNamed(stored, name)) return;
  const from = currentName(
    name,
    wanted,
    stored,
    owner!.columns,
    findNamed(context.storedSchema(), table)?.columns,
  );
  if (from) return applyRenames(context, [{ from, to: name }], table);

  // Its constraints come later, so that the step can fill it first.
  const { definition } = findNamed(parseTable(owner!.statements[0]!).columns, wanted.name)!;
  const generated = clauseOf(definition, 'generated')?.replace(/^[^(]*|[^)]*$/g, '');
  if (generated) addMissingObjects(context, target, `SELECT ${generated} FROM ${quote(table)}`);
  const current = parseTable(findObject(context.objects(), table)!.sql);
  const column = { name, definition: withoutClauses(definition, /^(primary|not|unique|check|references)$/) };
  context.addedEarly.push(`${table}.${name}`);
  alterTable(context, table, { ...current, columns: [...current.columns, column] });
  context.editStoredTable(table, (entry) => withColumn(entry, { ...wanted, name, kind: 'any' }));
}

/**
 * The name that `wanted` has in this database, if it is there under another name than `name`. Something else that only
 * shares its name does not count.
 */
function currentName(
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
