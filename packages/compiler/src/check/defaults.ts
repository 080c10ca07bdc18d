import { encodeDate } from '@rowlens/runtime/model/dates';
import type { SqlValue } from '@rowlens/runtime/model/decorators';
import { literal } from '../code.js';
import { either } from '../diagnostics.js';
import type { Constant, ValueType } from '../model.js';

/** An initialiser in the form that an insert would store, or else why it cannot be one. */
export function storedDefault(value: Constant, type: ValueType): { stored: SqlValue } | { fault: string } {
  if (type.codec)
    return {
      fault:
        'would have to go through its codec, which the compiler does not run. Give the stored value in defaultSql.',
    };
  const stored = encode(value, type);
  if (stored === undefined) return { fault: `must be ${expectation(type)}.` };
  if (typeof stored === 'string' && stored.includes('\0'))
    return { fault: 'holds a NUL character, which SQL text cannot. Remove it.' };
  return { stored };
}

function encode(value: Constant, { kind, values, date }: ValueType): SqlValue | undefined {
  if (values) return values.find((member) => member === value);
  if (kind === 'json') return typeof value === 'object' && isJson(value) ? JSON.stringify(value) : undefined;
  if (value instanceof Date) return kind === 'date' ? encodeDate(value, date ?? 'milliseconds') : undefined;
  if (typeof value === 'boolean') return kind === 'boolean' ? Number(value) : undefined;
  const fits = (...kinds: string[]): boolean => kind === 'any' || kinds.includes(kind);
  if (typeof value === 'string') return fits('text') ? value : undefined;
  if (typeof value === 'bigint')
    return fits('bigint') && BigInt.asIntN(64, value) === value ? value : undefined;
  if (typeof value === 'number')
    return (fits('real') && Number.isFinite(value)) || (fits('int') && Number.isSafeInteger(value))
      ? value
      : undefined;
  return value instanceof Uint8Array && fits('blob') ? value : undefined;
}

function isJson(value: Constant): boolean {
  if (typeof value === 'bigint' || value instanceof Date || value instanceof Uint8Array) return false;
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || value === null || Object.values(value).every(isJson);
}

function expectation({ kind, values, date }: ValueType): string {
  if (values) return either(values.map(literal));
  return {
    int: 'a whole number within 2^53',
    real: 'a finite number',
    bigint: 'a bigint within 64 bits',
    text: 'a string',
    boolean: 'true or false',
    blob: 'a Uint8Array',
    date: date === 'day' ? 'a Date at midnight UTC' : 'a valid Date',
    json: 'an array or object that JSON can hold',
    any: 'a value that SQLite can hold',
  }[kind];
}
