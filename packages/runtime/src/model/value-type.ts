import { RowlensError } from '../errors.js';
import { messageOf, show } from '../messages.js';
import { decodeDate, encodeDate } from './dates.js';
import type { DateForm, SqlValue } from './decorators.js';
import type { AnyCodec, Kind, ValueDefinition } from './definition.js';

const EXPECTED: Record<Kind, string> = {
  int: 'a whole number within 2^53 (past that, use bigint)',
  real: 'a number',
  bigint: 'a bigint within 64 bits',
  text: 'a well-formed string',
  boolean: 'a boolean',
  blob: 'a Uint8Array',
  date: 'a valid Date',
  json: 'plain JSON data',
  any: 'a number, a 64-bit bigint, a well-formed string, a boolean, a Uint8Array or null',
};

/** Carries values between a field's type and SQLite, and refuses any that would change on the way. */
export class ValueType {
  /** What messages call it, such as `Person.visits`. */
  readonly label: string;
  readonly kind: Kind;
  readonly nullable: boolean;
  readonly date: DateForm;
  readonly values: readonly (string | number)[] | undefined;
  readonly codec: (() => AnyCodec) | undefined;
  /** The type of what it is compared with, kept here once a query has made it. */
  compared: ValueType | undefined = undefined;

  constructor(label: string, definition: ValueDefinition) {
    this.label = label;
    this.kind = definition.kind;
    this.nullable = definition.nullable ?? false;
    this.date = definition.date ?? 'milliseconds';
    this.values = definition.values;
    this.codec = definition.codec;
  }

  encode(value: unknown): SqlValue {
    if (value === null && this.nullable) return null;
    let stored: SqlValue | undefined;
    try {
      if (value != null) stored = this.toStored(this.codec ? this.codec().encode(value as never) : value);
    } catch (cause) {
      throw new RowlensError(
        'INVALID_VALUE',
        `${this.label} cannot take ${show(value)}: ${messageOf(cause)}`,
        { cause },
      );
    }
    if (stored !== undefined && this.allows(stored)) return stored;
    const fix = this.codec && value != null ? 'Its codec must return' : 'Give it';
    throw new RowlensError(
      'INVALID_VALUE',
      `${this.label} cannot take ${show(value)}. ${fix} ${this.expected()}.`,
    );
  }

  /** For a value that is compared rather than stored. Rounding it would move the comparison. */
  encodeExact(value: unknown): SqlValue {
    const stored = this.encode(value);
    return this.date === 'seconds' && value instanceof Date ? +value / 1000 : stored;
  }

  decode(stored: SqlValue): unknown {
    if (stored === null && this.nullable) return null;
    let options: { cause: unknown } | undefined;
    try {
      const value = stored !== null && this.allows(stored) ? this.fromStored(stored) : undefined;
      if (value !== undefined) return this.codec ? this.codec().decode(value as never) : value;
    } catch (cause) {
      options = { cause };
    }
    const problem = options ? `cannot be decoded (${messageOf(options.cause)})` : `is not ${this.expected()}`;
    const fix =
      stored === null
        ? 'Declare it nullable, or check that a left join matched'
        : "Correct the row or the field's type";
    throw new RowlensError(
      'TYPE_MISMATCH',
      `${this.label} holds ${show(stored)}, which ${problem}. ${fix}.`,
      options,
    );
  }

  private allows(stored: SqlValue): boolean {
    return this.values === undefined || this.values.includes(stored as string);
  }

  expected(): string {
    if (this.date === 'day') return 'a Date at midnight UTC';
    if (this.kind === 'date') return `${EXPECTED.date} that fits the option date: '${this.date}'`;
    return this.values ? `one of ${this.values.map(show).join(', ')}` : EXPECTED[this.kind];
  }

  private toStored(value: unknown): SqlValue | undefined {
    switch (this.kind) {
      case 'int':
        return Number.isSafeInteger(value) ? (value as number) : undefined;
      case 'real':
        return typeof value === 'number' && !Number.isNaN(value) ? value : undefined;
      case 'text':
        return typeof value === 'string' && value.isWellFormed() ? value : undefined;
      case 'boolean':
        return typeof value === 'boolean' ? +value : undefined;
      case 'bigint':
        return typeof value === 'bigint' || Number.isSafeInteger(value) ? toSqlValue(value) : undefined;
      case 'blob':
        return isBytes(value) ? value : undefined;
      case 'date':
        return value instanceof Date ? encodeDate(value, this.date) : undefined;
      case 'json':
        return JSON.stringify(value, refuseLossyJson);
      case 'any':
        return toSqlValue(value);
    }
  }

  private fromStored(stored: NonNullable<SqlValue>): unknown {
    switch (this.kind) {
      case 'int':
        return Number.isSafeInteger(stored) ? stored : undefined;
      case 'real':
        // NUMERIC columns turn large whole doubles into integers, which still convert back exactly.
        if (typeof stored === 'bigint') return BigInt(Number(stored)) === stored ? Number(stored) : undefined;
        return typeof stored === 'number' ? stored : undefined;
      case 'text':
        return typeof stored === 'string' ? stored : undefined;
      case 'boolean':
        return stored === 1 ? true : stored === 0 ? false : undefined;
      case 'bigint':
        return typeof stored === 'bigint' || Number.isSafeInteger(stored)
          ? BigInt(stored as number)
          : undefined;
      case 'blob':
        return typeof stored === 'object' ? stored : undefined;
      case 'date':
        return decodeDate(stored, this.date);
      case 'json':
        return typeof stored === 'string' ? JSON.parse(stored) : undefined;
      case 'any':
        return stored;
    }
  }
}

/** The stored form of a value that has no column to go by, or undefined when SQLite cannot hold it. */
export function toSqlValue(value: unknown): SqlValue | undefined {
  switch (typeof value) {
    case 'number':
      return Number.isNaN(value) ? undefined : value;
    case 'string':
      // A lone surrogate has no UTF-8 form.
      return value.isWellFormed() ? value : undefined;
    case 'boolean':
      return +value;
    case 'bigint':
      return BigInt.asIntN(64, value) === value ? narrowInteger(value) : undefined;
    default:
      return value === null || isBytes(value) ? value : undefined;
  }
}

/** One integer has one form, so that stored values compare with `===`. */
export function narrowInteger(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

// Not instanceof, which fails on a Buffer inside a test runner's sandbox.
function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

function refuseLossyJson(this: Record<string, unknown>, key: string, converted: unknown): unknown {
  const value = this[key];
  const survives =
    typeof value === 'object'
      ? value === null || Array.isArray(value) || (value === converted && isPlain(value))
      : typeof value === 'string' ||
        typeof value === 'boolean' ||
        Number.isFinite(value) ||
        (value === undefined && !Array.isArray(this));
  if (survives) return converted;
  throw new Error(`JSON would change ${show(value)}${key && ` at ${show(key)}`}. Use plain data or a codec.`);
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
