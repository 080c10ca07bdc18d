// Readers for the parts of a message. Each returns its part with a type, or refuses it.
import { invalidArgument, type RowlensError } from '../errors.js';
import { listOf, show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import { toSqlValue } from '../model/value-type.js';

export type Fields = Readonly<Record<string, unknown>>;

export function malformed(what: string, expected: string, given: unknown): RowlensError {
  return invalidArgument(
    `The provider got a malformed message: ${what} must be ${expected}, not ${show(given)}.`,
  );
}

export function isPlainObject(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function fields(value: unknown, what: string): Fields {
  if (isPlainObject(value)) return value;
  throw malformed(what, 'an object', value);
}

/** Unlike `map`, it visits the holes of a sparse array. */
export function list<Item>(
  value: unknown,
  what: string,
  read: (item: unknown, index: number) => Item,
): Item[] {
  if (!Array.isArray(value)) throw malformed(what, 'an array', value);
  const items: Item[] = [];
  for (let index = 0; index < value.length; index++) items.push(read(value[index], index));
  return items;
}

/** Text that can go into a statement: SQLite would stop at a NUL, and confuse lone surrogates. */
export function text(value: unknown, what: string): string {
  if (typeof value === 'string' && !value.includes('\0') && value.isWellFormed()) return value;
  throw malformed(what, 'a well-formed string with no NUL', value);
}

export function whole(value: unknown, what: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw malformed(what, 'a whole number from 0', value);
}

export function flag(value: unknown, what: string): boolean {
  if (value === undefined || typeof value === 'boolean') return value ?? false;
  throw malformed(what, 'a boolean', value);
}

export function oneOf<const Choice extends string>(
  value: unknown,
  what: string,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw malformed(what, `one of ${listOf(choices)}`, value);
}

export function optional<Part, Rest extends unknown[]>(
  read: (value: unknown, ...rest: Rest) => Part,
  value: unknown,
  ...rest: Rest
): Part | undefined {
  return value === undefined ? undefined : read(value, ...rest);
}

export function sqlValue(value: unknown): SqlValue {
  const stored = toSqlValue(value);
  if (stored !== undefined) return stored;
  throw malformed('a value', 'something that SQLite can store', value);
}
