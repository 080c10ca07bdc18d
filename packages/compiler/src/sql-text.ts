// Users' SQL as text: what of it goes into a statement, and where in the source each part of it is.
import { allNodes, foldCase, unquote, type SqlNode, type Token } from '@rowlens/runtime/shared';
import type { SourceRange } from './diagnostics.js';
import type { Text } from './model.js';

export const CLOCK_FUNCTIONS = /^(date|time|datetime|julianday|unixepoch|strftime|timediff)$/i;

/** The tokens, less the semicolons at the end. */
export function tokensOf(sql: Text | undefined): SqlNode[] {
  const tokens = allNodes(sql?.value ?? '');
  while (tokens.at(-1)?.text === ';') tokens.pop();
  return tokens;
}

/** From the first token to the last, so that a closing `-- comment` cannot swallow what follows it. */
export function trimSql(sql: Text | undefined): string {
  const tokens = tokensOf(sql);
  const last = tokens.at(-1);
  return sql && last ? sql.value.slice(tokens[0]!.start, last.start + last.text.length) : '';
}

/** The name that a token could stand for, in the form by which SQLite compares names. */
export function nameOf(token: Token | undefined): string | undefined {
  return token?.kind === 'word' || token?.kind === 'quoted' ? foldCase(unquote(token)) : undefined;
}

/** The place in the source of the tokens from `first` to `last`. */
export function rangeIn(sql: Text, first: Token, last = first): SourceRange {
  const piece = sql.pieces?.findLast(({ offset }) => offset <= first.start);
  if (!piece?.raw) return piece?.at ?? sql.at;
  const start = rawOffset(piece.raw, first.start - piece.offset);
  const end = rawOffset(piece.raw, last.start + last.text.length - piece.offset);
  return { file: piece.at.file, start: piece.at.start + start, length: end - start };
}

// An escape, or a CRLF in a template, is longer in the source than in the string.
function rawOffset(raw: string, offset: number): number {
  let cooked = 0;
  for (const { 0: unit, 1: point, index } of raw.matchAll(
    /\\u\{([\da-f]+)\}|\\u[\da-f]{4}|\\x[\da-f]{2}|\\?\r\n|\\?[^]/gi,
  )) {
    if (/^\\[\r\n]/.test(unit)) continue;
    if (cooked >= offset) return index;
    cooked += point && Number.parseInt(point, 16) > 0xffff ? 2 : 1;
  }
  return raw.length;
}
