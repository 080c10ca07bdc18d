// CREATE statements as text: when two say the same, and what they consist of.
import { foldCase } from '../sql/identifiers.js';
import { tokenize, unquote, type Token } from '../sql/tokens.js';

/** White space, comments, quoting and the case of names and keywords make no difference. */
export function sameSql(one: string, other: string): boolean {
  return one === other || essenceOf(one) === essenceOf(other);
}

function essenceOf(sql: string): string {
  const words = wordsOf(sql);
  const text = words.join('\0');
  // A rebuild turns `Person.age` in a CHECK of Person into `age`.
  return words[1] === 'table' ? text.replaceAll(`\0${words[2]}\0.`, '') : text;
}

export function wordsOf(sql: string): string[] {
  return Array.from(tokenize(sql), wordOf);
}

export function wordOf(token: Token): string {
  return token.kind === 'string' ? token.text : foldCase(unquote(token));
}

/** The name in `CREATE [UNIQUE] TABLE|INDEX|VIEW name`. */
export function createdName(sql: string): string {
  const [, second, third, fourth] = tokenize(sql);
  return unquote(wordOf(second!) === 'unique' ? fourth! : third!);
}

/** The items in a statement's first parentheses (a table's columns and constraints), and the text after them. */
export function splitList(sql: string): { items: string[]; tail: string } {
  const items: string[] = [];
  let [depth, start, end] = [0, -1, 0];
  for (const { text, start: at } of tokenize(sql)) {
    if (depth === 1 && (text === ',' || text === ')')) {
      items.push(sql.slice(start, end));
      if (text === ')') return { items, tail: sql.slice(at + 1).trim() };
      start = -1;
      continue;
    }
    if (depth > 0 && start < 0) start = at;
    end = at + text.length;
    if (text === '(') depth++;
    else if (text === ')') depth--;
  }
  return { items, tail: '' };
}
