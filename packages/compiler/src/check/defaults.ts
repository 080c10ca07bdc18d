import { decodeDate, encodeDate, type DateForm, type SqlValue } from '@rowlens/runtime/shared';
import { literal } from '../code.js';
import { either, type Report } from '../diagnostics.js';
import type { Constant, ValueType } from '../model.js';
import type { Column, Table } from '../schema.js';
import { labelOf } from './columns.js';
import { storageClass } from './sql-types.js';

/** A Date would take such a time for UTC. */
export const LOCAL_TIME = /'localtime'/i;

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

/** Reports a `defaultSql` whose value, computed just now, the field would misread. */
export function checkDefaultSql(table: Table, column: Column, value: unknown, report: Report): void {
  const { field, type } = column;
  // With `auto`, inserts never reach the default.
  if (value === null || field.auto) return;
  const sql = field.defaultSql!.value;
  const refuse = (fault: string): void =>
    report('badDefault', field.name.at, `${labelOf(table, column)} has a defaultSql that gives ${fault}`);

  const given = typeof value === 'string' ? 'text' : typeof value === 'number' ? 'a number' : 'a blob';
  const wanted = { TEXT: 'text', INTEGER: 'a number', REAL: 'a number', BLOB: 'a blob', '': given }[
    storageClass(type)
  ];
  const form = type.date ?? 'milliseconds';
  const fitting = DATE_FORMS.find((other) => hasForm(value, other));
  if (type.kind !== 'date') {
    if (given !== wanted) refuse(`${given}, but the field reads ${wanted}. Change one of the two.`);
  } else if (form !== 'day' && LOCAL_TIME.test(sql))
    refuse("local time, but a Date is read as UTC. Remove 'localtime'.");
  else if (/\(|current_/i.test(sql) ? !hasForm(value, form) : !decodeDate(value, form))
    refuse(
      `another form than its inserts store. To mend it, ${fitting ? `add date: '${fitting}', or ` : ''}use auto: 'createdAt'.`,
    );
}

const DATE_FORMS = ['milliseconds', 'seconds', 'day', 'iso', 'sql'] as const;

// Only its size tells the unit of a number, and only its T which way text sorts.
function hasForm(value: unknown, form: DateForm): boolean {
  if (!decodeDate(value, form)) return false;
  if (typeof value === 'string')
    return form === 'day' ? value.length === 10 : /T/i.test(value) === (form === 'iso');
  const size = Math.abs(value as number);
  return size === 0 || (form === 'seconds' ? size >= 1e8 && size < 1e10 : size >= 1e10);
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
