// What a table's definition means, as a list of statements that hold or do not.
import {
  affinityOf,
  allNodes,
  foldCase,
  quoteIfNeeded,
  unquote,
  type SqlNode,
} from '@rowlens/runtime/shared';
import { sqlLiteral } from '../../emit/create-statements.js';
import type { Schema } from '../../schema.js';
import { listedValues } from '../inspect/tables.js';
import type { PulledForeignKey, PulledIndex, PulledTable, TableColumn } from '../pulled.js';

export interface Fact {
  /** Equal for two facts that mean the same. */
  readonly key: string;
  readonly text: string;
}

type Part = string | Fact | false | undefined;

/** `types` has each column's declared type. `model` is the table of that name in the model. */
export function tableFacts(
  table: PulledTable,
  types: ReadonlyMap<string, string>,
  model: Schema | undefined,
): Fact[] {
  const { key, columns } = table;
  const checks = [
    ...table.checks,
    ...columns.flatMap(({ name, checks, values }) => [
      ...checks,
      ...(values ? [`${quoteIfNeeded(name)} IN (${values.map(sqlLiteral).join(', ')})`] : []),
    ]),
  ];
  return [
    ...columns.map((column) => columnFact(table, column, types.get(column.name)!, model)),
    key.length > 0 &&
      fact(
        'PRIMARY KEY',
        names(key),
        table.rowid && 'as the rowid',
        table.autoIncrement && 'AUTOINCREMENT',
        onConflict(table.keyConflict),
      ),
    ...[...table.unique, ...table.indexes].map((index) => indexFact(table, index)),
    ...table.foreignKeys.map(foreignKeyFact),
    ...checks.map((sql) => fact('CHECK', expression(table, sql, '(', ')'))),
    !!table.fullText && fullTextFact(table.fullText),
    table.strict && fact('STRICT'),
    table.withoutRowid && fact('WITHOUT ROWID'),
  ].filter((one) => one !== false);
}

function columnFact(
  table: PulledTable,
  column: TableColumn,
  declared: string,
  model: Schema | undefined,
): Fact {
  const { name, generated, defaultSql, collate } = column;
  const own = model?.columns.find((other) => foldCase(other.name) === foldCase(name));
  // A model may not keep text under a type that turns '007' into 7, so there TEXT is as near as it can come.
  const holdsText = column.sqlType === undefined || /DATE|TIME|JSON|UUID|STRING/i.test(declared);
  const affinity = table.strict && /^ANY$/i.test(declared) ? 'BLOB' : affinityOf(declared);
  // INTEGER and NUMERIC store alike.
  const stores =
    own && holdsText && affinityOf(own.sqlType) === 'TEXT' ? 'TEXT' : affinity.replace('INTEGER', 'NUMERIC');
  return fact(
    quoteIfNeeded(name),
    { key: stores, text: declared },
    !column.nullable && 'NOT NULL',
    collate && `COLLATE ${collate.toUpperCase()}`,
    column.default !== undefined && expression(table, sqlLiteral(column.default), 'DEFAULT '),
    defaultSql && expression(table, defaultSql, 'DEFAULT (', ')'),
    generated && expression(table, generated.sql, 'AS (', ')'),
    generated?.stored && 'STORED',
  );
}

// A UNIQUE constraint means what a unique index does, and the name of an index means nothing.
function indexFact(table: PulledTable, { terms, unique, where, onConflict: rule }: PulledIndex): Fact {
  const parts = terms.map(({ column, sql, collate, descending }) =>
    fact(
      column ? quoteIfNeeded(column.name) : expression(table, sql!),
      collate && `COLLATE ${collate.toUpperCase()}`,
      descending && 'DESC',
    ),
  );
  const list = {
    key: parts.map(({ key }) => key).join(),
    text: `(${parts.map(({ text }) => text).join(', ')})`,
  };
  return fact(
    unique ? 'UNIQUE' : 'INDEX',
    list,
    where && expression(table, where, 'WHERE '),
    onConflict(rule),
  );
}

function fullTextFact({ columns, tokenizer }: NonNullable<PulledTable['fullText']>): Fact {
  const key = columns.map(({ name }) => foldCase(name)).sort();
  return fact('FULL-TEXT INDEX', { key: JSON.stringify(key), text: names(columns) }, tokenizer);
}

function foreignKeyFact({ columns, target, keys, onDelete, onUpdate, deferred }: PulledForeignKey): Fact {
  return fact(
    `FOREIGN KEY ${names(columns)} REFERENCES ${quoteIfNeeded(target.name)} ${names(keys)}`,
    onDelete && `ON DELETE ${onDelete.toUpperCase()}`,
    onUpdate && `ON UPDATE ${onUpdate.toUpperCase()}`,
    deferred && 'DEFERRABLE INITIALLY DEFERRED',
  );
}

function expression(table: PulledTable, sql: string, before = '', after = ''): Fact {
  const listed = listedValues(sql);
  const key = listed
    ? JSON.stringify([foldCase(listed.name), listed.values.toSorted()])
    : expressionKey(sql, foldCase(table.name));
  return { key: before + key, text: before + sql + after };
}

/** The same for SQL that differs in space, comments, case, quoting, outer brackets, or `table.` before a column. */
export function expressionKey(sql: string, table?: string): string {
  let nodes = allNodes(sql);
  while (nodes[0]?.inner && nodes[0].end === nodes.at(-1)!.end) nodes = nodes.slice(1, -1);
  const wordOf = (node: SqlNode): string => (node.kind === 'string' ? node.text : foldCase(unquote(node)));
  const words = nodes.map(wordOf);
  const qualifies = (at: number): boolean => words[at] === table && words[at + 1] === '.';
  return words
    .filter((_, at) => !qualifies(at) && !qualifies(at - 1))
    .join('\0')
    .replaceAll('\0=\0=\0', '\0=\0')
    .replaceAll('\0!\0=\0', '\0<\0>\0');
}

function fact(...given: Part[]): Fact {
  const parts = given.flatMap((part) =>
    !part ? [] : typeof part === 'string' ? { key: foldCase(part), text: part } : part,
  );
  return {
    key: JSON.stringify(parts.map(({ key }) => key)),
    text: parts.flatMap(({ text }) => text || []).join(' '),
  };
}

function names(columns: readonly TableColumn[]): string {
  return `(${columns.map(({ name }) => quoteIfNeeded(name)).join(', ')})`;
}

function onConflict(rule: string | undefined): string | undefined {
  return rule && `ON CONFLICT ${rule.toUpperCase()}`;
}
