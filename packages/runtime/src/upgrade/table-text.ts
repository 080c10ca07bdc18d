// Takes a CREATE TABLE statement apart, and puts it together again.
import { sameName } from '../catalog/catalog.js';
import { splitList, wordOf, wordsOf } from '../catalog/create-text.js';
import { foldCase, quote } from '../sql/identifiers.js';
import { tokenize, unquote } from '../sql/tokens.js';

export interface ColumnText {
  readonly name: string;
  /** The type and the constraints. */
  readonly definition: string;
}

export interface TableText {
  readonly columns: readonly ColumnText[];
  readonly constraints: readonly string[];
  /** STRICT and WITHOUT ROWID. */
  readonly options: string;
}

const TABLE_CONSTRAINT = /^(constraint|primary|unique|check|foreign)$/i;
const CLAUSE = /^(constraint|primary|not|unique|check|default|collate|references|generated|as)$/i;

export function parseTable(sql: string): TableText {
  const { items, tail } = splitList(sql);
  const columns: ColumnText[] = [];
  const constraints: string[] = [];
  for (const item of items) {
    const [first] = tokenize(item);
    if (TABLE_CONSTRAINT.test(first!.text)) constraints.push(item);
    else columns.push({ name: unquote(first!), definition: item.slice(first!.text.length).trim() });
  }
  return { columns, constraints, options: tail };
}

/** Laid out as the compiler does it, so that a rebuilt table reads like a new one. */
export function printTable(name: string, { columns, constraints, options }: TableText): string {
  const items = [...columns.map(printColumn), ...constraints];
  return `CREATE TABLE ${quote(name)} (\n  ${items.join(',\n  ')}\n) ${options}`.trim();
}

export function printColumn({ name, definition }: ColumnText): string {
  return `${quote(name)} ${definition}`.trim();
}

/** A column's constraints, each under its first keyword. Its type is under ''. */
export function clausesOf(definition: string): { keyword: string; text: string }[] {
  const clauses = [{ keyword: '', start: 0 }];
  let [depth, last] = [0, ''];
  const tokens = [...tokenize(definition)];
  for (const [at, { text, start }] of tokens.entries()) {
    const word = text.toLowerCase();
    const continues = last === 'set' || last === 'always' || /^deferrable$/i.test(tokens[at + 1]?.text ?? '');
    if (depth === 0 && CLAUSE.test(word) && !continues) {
      const keyword = word === 'as' ? 'generated' : word;
      if (clauses.at(-1)!.keyword === 'constraint') clauses.at(-1)!.keyword = keyword;
      else clauses.push({ keyword, start });
    }
    if (text === '(') depth++;
    else if (text === ')') depth--;
    last = word;
  }
  return clauses.map(({ keyword, start }, at) => ({
    keyword,
    text: definition.slice(start, clauses[at + 1]?.start).trim(),
  }));
}

export function clauseOf(definition: string, keyword: string): string | undefined {
  return clausesOf(definition).find((clause) => clause.keyword === keyword)?.text;
}

/** A column's definition without the clauses whose keyword matches. */
export function without(definition: string, keywords: RegExp): string {
  return clausesOf(definition)
    .flatMap(({ keyword, text }) => (keywords.test(keyword) ? [] : text))
    .join(' ');
}

/** The table's constraints that name the column go with it. */
export function withoutColumn({ columns, constraints, options }: TableText, column: string): TableText {
  return {
    columns: columns.filter(({ name }) => !sameName(name, column)),
    constraints: constraints.filter((sql) => !splitList(sql).items.some((item) => mentions(item, column))),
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

export function hasKeyword(sql: string, keyword: string): boolean {
  return [...tokenize(sql)].some(({ text }) => text.toLowerCase() === keyword);
}
