// CREATE statements as text: when two say the same, and what they create.
import { foldCase } from '../sql/identifiers.js';
import { tokenize, unquote, type Token } from '../sql/tokens.js';

/** White space, comments, quoting and the case of names and keywords make no difference. */
export function sameSql(one: string, other: string): boolean {
  return one === other || normalized(one) === normalized(other);
}

function normalized(sql: string): string {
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

export function hasKeyword(sql: string, keyword: string): boolean {
  return [...tokenize(sql)].some(({ text }) => text.toLowerCase() === keyword);
}
