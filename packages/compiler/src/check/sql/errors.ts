// Finds the token that an error is about. SQLite's messages give a name but no offset.
import { foldCase, quoteIfNeeded, unquote, type Token } from '@rowlens/runtime/shared';
import type { SourceRange } from '../../diagnostics.js';
import type { Text } from '../../model.js';
import type { Schema } from '../../schema.js';
import { CLOCK_FUNCTIONS, nameOf, rangeIn, tokensOf } from '../../sql-text.js';
import type { SqlFragment } from './fragments.js';
import { runTrials, type SetUp } from './sqlite.js';

export interface Fault {
  readonly at: SourceRange;
  /** The end of a sentence that begins with the fragment's subject. */
  readonly text: string;
}

interface Tried extends Pick<SqlFragment, 'sql' | 'scope' | 'trial'> {
  readonly owner?: Schema;
  /** Where an error points that is about no one token, if not at the whole string. */
  readonly whole?: SourceRange;
}

/** The SQL as it is tried. SQLite takes an unknown name in double quotes for text, but not one in backticks. */
export function strictSql(
  { sql }: { readonly sql: { readonly value: string } },
  tokens: readonly Token[] = tokensOf(sql as Text),
): string {
  return tokens
    .map((token, index) => {
      const previous = tokens[index - 1];
      const gap = previous ? sql.value.slice(previous.start + previous.text.length, token.start) : '';
      if (token.kind === 'parameter') return `${gap} NULL`;
      return gap + (/^".*"$/s.test(token.text) ? `\`${unquote(token).replaceAll('`', '``')}\`` : token.text);
    })
    .join('');
}

/** What SQLite would accept, or would blame on the statement around the fragment. */
export function findShapeFault({
  sql,
  owner,
  deterministic,
}: Pick<SqlFragment, 'sql' | 'deterministic'> & { owner: Pick<Schema, 'kind'> }): Fault | undefined {
  const tokens = tokensOf(sql);
  const fault = (token: Token, text: string): Fault => ({ at: rangeIn(sql, token), text });
  const [first] = tokens;
  if (!first) return { at: sql.at, text: 'is empty. Write the SQL, or remove it.' };
  if (sql.value.includes('\0')) return { at: sql.at, text: 'holds a NUL character. Write char(0).' };
  if (owner.kind !== 'table' && !/^(select|with|values)$/i.test(first.text))
    return fault(first, 'must be a SELECT. To write, use db.run.');

  for (const token of tokens) {
    const { text, kind, parent } = token;
    if (text === ';') return fault(token, 'has more than one statement. Keep one.');
    if (kind === 'parameter' && owner.kind === 'table')
      return fault(token, 'cannot have a parameter. Write the value.');
    // `date('now')` and `date()` both mean the present.
    const meansNow = /^'now'$/i.test(text) || (text === ')' && parent?.inner!.length === 0);
    if (deterministic && meansNow && parent && CLOCK_FUNCTIONS.test(tokens[parent.index - 1]?.text ?? ''))
      return fault(
        token,
        'reads the clock, so SQLite would refuse every write. Compare with a column instead.',
      );
    if (text === ')' && !parent) return fault(token, 'closes a parenthesis that is not open. Remove it.');
  }
  const unclosed = tokens.find(({ inner, start, end }) => inner && end === start + 1);
  return unclosed && fault(unclosed, 'leaves this parenthesis open. Close it.');
}

export function isSyntaxError(error: string): boolean {
  return /syntax error$|^unrecognized token|^incomplete input/.test(error);
}

/** `error` is what SQLite said of the fragment's `tokens`, after `setUp`. */
export function explain(
  fragment: Tried,
  error: string,
  schemas: readonly Schema[],
  setUp: SetUp,
  tokens: readonly Token[] = tokensOf(fragment.sql),
): Fault {
  const { sql, scope, owner } = fragment;
  if (isSyntaxError(error)) {
    const token = error.startsWith('incomplete')
      ? tokens.at(-1)!
      : firstBadToken(fragment, tokens, error, setUp);
    if (token.kind === 'parameter' && error.startsWith('near "NULL"'))
      return {
        at: rangeIn(sql, token),
        text: 'has a syntax error at this value. A bound value cannot stand for a name or for SQL.',
      };
    const where = token === tokens.at(-1) && !error.includes(token.text) ? 'after' : 'at';
    return { at: rangeIn(sql, token), text: `has a syntax error ${where} ${token.text.slice(0, 40)}.` };
  }

  const [, what, name] =
    /^(no such (?:table|column|function)|ambiguous column name): (?:main\.)?(.*)$/s.exec(error) ??
    /^table .*? (has no column named) (.*)$/s.exec(error) ??
    /^(wrong number of arguments|misuse of \w+).*?(\w+)\(\)$/.exec(error) ??
    [];
  const found = name === undefined ? undefined : findName(tokens, name, what === 'no such table');
  const at = found ? rangeIn(sql, ...found) : (fragment.whole ?? sql.at);
  if (what === 'no such table') {
    const known = schemas.filter(({ kind }) => kind !== 'query');
    return { at, text: `names the table ${name}, which is not in the model. It has ${listNames(known)}.` };
  }
  if (what === 'no such function') {
    const remedy =
      owner?.kind === 'table'
        ? "A table's definition can call only SQLite's own functions."
        : "For one of your own, add it to the open helper's functions.";
    return { at, text: `is refused by SQLite: ${error}. ${remedy}` };
  }
  if (what === 'no such column' || what === 'has no column named') {
    const hint =
      found?.[0] === found?.[1] && found?.[0].text.startsWith('"') ? ' For text, use single quotes.' : '';
    const known = scope.map((schema) => ` ${quoteIfNeeded(schema.name)} has ${listNames(schema.columns)}.`);
    return { at, text: `names the column ${name}, which does not exist.${known.join('')}${hint}` };
  }
  if (what === 'ambiguous column name')
    return { at, text: `names ${name}, which several tables have. Put its table before it.` };
  return { at, text: `is refused by SQLite: ${error}.` };
}

// The parser stops at the first token that cannot follow, so a shorter text fails otherwise or not at all.
function firstBadToken(fragment: Tried, tokens: readonly Token[], error: string, setUp: SetUp): Token {
  let [low, high] = [0, tokens.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    // The comment hides the rest of the statement around the fragment.
    const [outcome] = runTrials(
      [fragment.trial(`${strictSql(fragment, tokens.slice(0, middle + 1))} /* `)],
      setUp,
    );
    if (outcome?.error === error) high = middle;
    else low = middle + 1;
  }
  return tokens[low]!;
}

function findName(tokens: readonly Token[], name: string, isTable: boolean): [Token, Token] | undefined {
  const wanted = foldCase(name);
  for (const [index, first] of tokens.entries()) {
    const before = tokens[index - 1]?.text ?? '';
    if (/^as$/i.test(before) || (before === '.' && !isTable)) continue;
    let last = index;
    let text = nameOf(first);
    for (; tokens[last + 1]?.text === '.' && tokens[last + 2]; last += 2)
      text += `.${nameOf(tokens[last + 2])}`;
    if (text === wanted) return [first, tokens[last]!];
  }
  return undefined;
}

function listNames(named: readonly { name: string }[]): string {
  const names = named.slice(0, 30).map(({ name }) => quoteIfNeeded(name));
  return (
    (names.join(', ') || 'nothing') +
    (named.length > names.length ? ` and ${named.length - names.length} more` : '')
  );
}
