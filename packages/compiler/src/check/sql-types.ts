// SQLite converts a value to suit its column's declared type, so a careless sqlType changes data.
import { SQL_TYPES, affinityOf, quoteIfNeeded, type StorageClass } from '@rowlens/runtime/shared';
import type { ValueType } from '../model.js';

const STRICT_TYPES = ['INT', 'INTEGER', 'REAL', 'TEXT', 'BLOB', 'ANY'];
const TYPE_SYNTAX = /^([a-z_]\w*( +[a-z_]\w*)*( *\( *[+-]?[\d.]+ *(, *[+-]?[\d.]+ *)?\))?)?$/i;
const LOOKS_NUMERIC = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

export function storageClass({ kind, date = 'milliseconds' }: ValueType): StorageClass {
  return SQL_TYPES[kind === 'date' ? (`date:${date}` as const) : kind];
}

/** Why a type cannot be declared so, as the end of a sentence. */
export function sqlTypeFault(sqlType: string, type: ValueType, strict: boolean): string | undefined {
  const isKeyword = (word: string): boolean => quoteIfNeeded(word) !== word && !/^with(out)?$/i.test(word);
  if (!TYPE_SYNTAX.test(sqlType) || sqlType.match(/[a-z_]\w*/gi)?.some(isKeyword))
    return 'which is not a type name. Constraints have options of their own.';
  const stored = storageClass(type);
  const affinity = affinityOf(sqlType);
  const upper = sqlType.toUpperCase();
  if (strict && !STRICT_TYPES.includes(upper))
    return `but a strict table allows only ${STRICT_TYPES.join(', ')}.`;
  if (stored === '' || (strict && upper === 'ANY')) return undefined;

  const way = `Use a type such as ${stored}, or leave sqlType out.`;
  if (strict && affinity !== stored) return `but a strict table needs the type of the values. ${way}`;
  if (stored === 'BLOB' || affinity === 'BLOB') return undefined;
  if (stored !== 'TEXT') {
    if (affinity === 'TEXT') return `so SQLite would turn its numbers into text. ${way}`;
    return type.kind === 'bigint' && affinity === 'REAL'
      ? `so SQLite would round its large values. ${way}`
      : undefined;
  }
  // Dates and JSON objects never look like numbers, so DATETIME and JSON are safe for them.
  const mayLookNumeric =
    type.kind === 'text' && (type.values?.some((value) => LOOKS_NUMERIC.test(String(value))) ?? true);
  return affinity !== 'TEXT' && mayLookNumeric
    ? `so SQLite would turn text such as '007' into the number 7. ${way}`
    : undefined;
}
