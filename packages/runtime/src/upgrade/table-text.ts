// Edits a parsed CREATE TABLE statement, and prints it again. Nothing here touches a database.
import { sameName } from '../catalog/catalog.js';
import { wordOf, wordsOf } from '../catalog/create-text.js';
import { clausesOf, type ColumnText, type TableText } from '../sql/create-table.js';
import { foldCase, quote } from '../sql/identifiers.js';
import { firstList, sqlOf, topNodes } from '../sql/nesting.js';
import { tokenize } from '../sql/tokens.js';

/** Laid out as the compiler does it, so that a rebuilt table reads like a new one. */
export function printTable(name: string, { columns, constraints, options }: TableText): string {
  const items = [...columns.map(printColumn), ...constraints];
  return `CREATE TABLE ${quote(name)} (\n  ${items.join(',\n  ')}\n) ${options}`.trim();
}

export function printColumn({ name, definition }: ColumnText): string {
  return `${quote(name)} ${definition}`.trim();
}

/** From the first token to the last, so that a closing `-- comment` cannot swallow what follows it. */
export function trimmed(sql: string): string {
  return sqlOf(sql, topNodes(sql));
}

/** The text of a column's first constraint of this kind. With an empty keyword, its type. */
export function clauseOf(definition: string, keyword: string): string | undefined {
  return clausesOf(definition).find((clause) => clause.keyword === keyword)?.text;
}

/** A column's definition without the clauses whose keyword matches. */
export function withoutClauses(definition: string, keywords: RegExp): string {
  return clausesOf(definition)
    .flatMap(({ keyword, text }) => (keywords.test(keyword) ? [] : text))
    .join(' ');
}

/** The table's constraints that name the column go with it. */
export function withoutColumn({ columns, constraints, options }: TableText, column: string): TableText {
  return {
    columns: columns.filter(({ name }) => !sameName(name, column)),
    constraints: constraints.filter((sql) => !firstList(sql).items.some((item) => mentions(item, column))),
    options,
  };
}

/** `Person.age` in a CHECK becomes `age`, which holds under any name of the table. */
export function unqualified(sql: string, table: string): string {
  const tokens = [...tokenize(sql)];
  return tokens.reduceRight((text, token, at) => {
    const next = tokens[at + 1];
    const qualifies = next?.text === '.' && wordOf(token) === foldCase(table);
    return qualifies ? text.slice(0, token.start) + text.slice(next.start + 1) : text;
  }, sql);
}

export function mentions(sql: string, name: string): boolean {
  return wordsOf(sql).includes(foldCase(name));
}
