// A parameter must be bound as the column that it is compared with is stored, or the comparison is silently wrong.
import { foldCase, type SqlNode, type Token } from '@rowlens/runtime/shared';
import type { ValueType } from '../model.js';
import type { Column, Schema } from '../schema.js';
import { CLOCK_FUNCTIONS, nameOf } from '../sql-text.js';

type Tokens = readonly SqlNode[];

const COMPARING = /^([=<>!]|is|not|in|between|and|\()$/i;
const UNCLEAR = 'unclear';

/**
 * The type by which a parameter is bound, or the end of a sentence that says why there is none.
 * `places` are the indexes of its tokens.
 */
export function boundType(
  type: ValueType,
  places: readonly number[],
  tokens: Tokens,
  sources: readonly Schema[],
): ValueType | string {
  // `:from IS NULL` suits every form.
  const uses = places.filter((index) => !/^is (not )?null\b/i.test(textAfter(tokens, index)));
  const name = tokens[places[0]!]?.text;
  const compared = uses
    .filter((index) => !/^[-+*/%|]/.test(textAfter(tokens, index)))
    .flatMap((index) => comparedColumns(tokens, index, sources));

  const coded = compared.find((column) => column.type.codec);
  if (coded) {
    const { identity, codec, kind } = coded.type;
    const subject = `compares ${name} with ${coded.name}, which has a codec`;
    if (identity !== type.identity) {
      const isStored = kind === 'any' || kind === type.kind || [kind, type.kind].every(isNumeric);
      return isStored ? type : `${subject}. Give the parameter the type of that field.`;
    }
    return compared.every((column) => JSON.stringify(column.type.codec) === JSON.stringify(codec))
      ? { ...coded.type, nullable: type.nullable }
      : `${subject}, and with a column that does not share it. Use a parameter for each.`;
  }

  if (type.kind !== 'date') return type;
  const [date, ...others] = new Set(uses.flatMap((index) => dateForms(tokens, index, sources)));
  if (date === UNCLEAR || others.includes(UNCLEAR))
    return `converts dates, so the form of ${name} is unclear. Compare it directly with a column, or put it in a function too, as in date(${name}).`;
  if (others.length > 0)
    return `reads dates that are stored in different forms, so the form of ${name} is unclear. Compare it directly with columns of one form.`;
  return { ...type, date };
}

function isNumeric(kind: string): boolean {
  return ['int', 'real', 'bigint'].includes(kind);
}

function dateForms(
  tokens: Tokens,
  index: number,
  sources: readonly Schema[],
): (ValueType['date'] | typeof UNCLEAR)[] {
  const isClockCall = (at: number): boolean =>
    CLOCK_FUNCTIONS.test(tokens[at]?.text ?? '') && tokens[at + 1]?.text === '(';
  // SQLite's functions take text, unless they are told otherwise.
  if (isClockCall(calleeOf(tokens, index)) && /^[,)]/.test(textAfter(tokens, index)))
    return [/^, 'unixepoch'/i.test(textAfter(tokens, index)) ? 'seconds' : 'iso'];

  const formsOf = (columns: readonly Column[]): ValueType['date'][] =>
    columns.filter(({ type }) => type.kind === 'date').map(({ type }) => type.date);
  const compared = formsOf(comparedColumns(tokens, index, sources));
  if (compared.length > 0) return compared;
  if (tokens.some((_, at) => isClockCall(at))) return [UNCLEAR];
  return formsOf(tokens.flatMap((_, at) => columnsAt(tokens, at, sources)));
}

function comparedColumns(tokens: Tokens, index: number, sources: readonly Schema[]): Column[] {
  let after = index + 1;
  while (/^([=<>!]|is|not|between)$/i.test(tokens[after]?.text ?? '')) after++;
  if (after > index + 1) {
    while (tokens[after + 1]?.text === '.') after += 2;
    return columnsAt(tokens, after, sources);
  }
  let before = index - 1;
  const isInList = /^in$/i.test(tokens[calleeOf(tokens, index)]?.text ?? '');
  const isPassed = ({ text, kind }: Token): boolean =>
    COMPARING.test(text) || kind === 'parameter' || (isInList && text === ',');
  while (before >= 0 && isPassed(tokens[before]!)) before--;
  return columnsAt(tokens, before, sources);
}

/** The columns that a token may name. */
function columnsAt(tokens: Tokens, at: number, sources: readonly Schema[]): Column[] {
  if (tokens[at + 1]?.text === '(') return [];
  const qualifier = tokens[at - 1]?.text === '.' ? nameOf(tokens[at - 2]) : undefined;
  const tables = tokens.flatMap((token, index) =>
    qualifier !== undefined && nameOf(token) === qualifier
      ? [qualifier, nameOf(tokens[index - (/^as$/i.test(tokens[index - 1]?.text ?? '') ? 2 : 1)])]
      : [],
  );
  const named = sources.filter(({ name }) => tables.includes(foldCase(name)));
  return (named.length > 0 ? named : sources)
    .flatMap(({ columns }) => columns)
    .filter(({ name }) => foldCase(name) === nameOf(tokens[at]));
}

/** The index of the token before the parenthesis that encloses this one; negative when there is none. */
function calleeOf(tokens: Tokens, index: number): number {
  return (tokens[index]!.parent?.index ?? 0) - 1;
}

function textAfter(tokens: Tokens, index: number): string {
  return tokens
    .slice(index + 1, index + 4)
    .map(({ text }) => text)
    .join(' ');
}
