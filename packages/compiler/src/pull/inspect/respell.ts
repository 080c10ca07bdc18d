// Changes how SQL is spelt, token by token, so that nothing inside a string is touched by mistake.
import { tokenize, type Token } from '@rowlens/runtime/shared';

/** The same tokens, with each of them and the space and comments between them passed through a function. */
export function rewrite(
  sql: string,
  space: (gap: string) => string,
  spell: (token: Token) => string = ({ text }) => text,
): string {
  let result = '';
  let end: number | undefined;
  for (const token of tokenize(sql)) {
    result += (end === undefined ? '' : space(sql.slice(end, token.start))) + spell(token);
    end = token.start + token.text.length;
  }
  return result;
}

export function oneLine(sql: string): string {
  return rewrite(sql, (gap) => gap && ' ');
}
