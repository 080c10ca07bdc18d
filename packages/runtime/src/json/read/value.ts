// From a JSON value to what its column stores. Whatever could be read in two ways is refused.
import { RowlensError } from '../../errors.js';
import { show } from '../../messages.js';
import { fromBase64 } from '../../model/bytes.js';
import { decodeDate, encodeDate } from '../../model/dates.js';
import type { SqlValue } from '../../model/decorators.js';
import type { Kind } from '../../model/definition.js';
import { toSqlValue, type ValueType } from '../../model/value-type.js';
import { JsonNumber, JsonObject, showNode, jsonTextOf, type JsonNode } from '../parse/tree.js';
import { isAmbiguousDate, readDateText } from './date-text.js';

export type Epoch = 'seconds' | 'milliseconds';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

const EXPECTED: Record<Kind, string> = {
  int: 'a whole number within 2^53, with no separators',
  real: 'a number such as 1234.5',
  bigint: 'a whole number within 64 bits, with no separators',
  text: 'a well-formed string',
  boolean: 'true or false',
  blob: 'base64 text',
  date: 'an ISO 8601 date that its stored form can hold, such as "2024-04-03" or "2024-04-03T09:30:00Z"',
  json: 'a value other than null',
  any: 'a string, a number within 64 bits, a boolean, or an object with one key of $bigint, $blob and $real',
};

export function readJsonValue(type: ValueType, node: JsonNode, epoch: Epoch | undefined): SqlValue {
  if (node === null && type.nullable) return null;
  const stored = node === null ? undefined : convert(type, node, epoch);
  if (stored === undefined || (type.values && !type.values.includes(stored as string)))
    throw refusal(type, node, advice(type, node, epoch));
  try {
    if (type.codec) type.decode(stored);
  } catch (error) {
    const { cause } = error as Error;
    throw refusal(
      type,
      node,
      `Its codec refuses it${cause instanceof Error ? `: ${cause.message}` : '.'}`,
      cause,
    );
  }
  return stored;
}

function convert(type: ValueType, node: JsonNode, epoch: Epoch | undefined): SqlValue | undefined {
  switch (type.kind) {
    case 'int': {
      const value = readInteger(node);
      return typeof value === 'number' ? value : undefined;
    }
    case 'bigint':
      return readInteger(node);
    case 'real':
      return readReal(node);
    case 'text':
      if (node instanceof JsonNumber) return isRounded(node) ? undefined : node.text;
      return typeof node === 'string' ? toSqlValue(node) : undefined;
    case 'boolean': {
      const text = typeof node === 'boolean' ? String(node) : digitsOf(node)?.toLowerCase();
      return text === 'true' || text === '1' ? 1 : text === 'false' || text === '0' ? 0 : undefined;
    }
    case 'blob':
      return readBlob(node);
    case 'date':
      return readDate(type, node, epoch);
    case 'json':
      return jsonTextOf(node);
    case 'any':
      return readAnyValue(node);
  }
}

function digitsOf(node: JsonNode | undefined): string | undefined {
  return node instanceof JsonNumber ? node.text : typeof node === 'string' ? node.trim() : undefined;
}

function isRounded(node: JsonNode | undefined): boolean {
  return node instanceof JsonNumber && node.rounded && Math.abs(+node.text) > Number.MAX_SAFE_INTEGER;
}

// Worked out on the digits: as a double, 1.0000000000000000001 would pass for a whole number.
function readInteger(node: JsonNode | undefined): SqlValue | undefined {
  const text = digitsOf(node) ?? '';
  if (/^-?\d{1,15}$/.test(text)) return +text + 0;
  const match = text.length < 400 && !isRounded(node) && DECIMAL.exec(text);
  // In quotes, "1.000" is a thousand to half of the world.
  if (!match || (typeof node === 'string' && /^[+-]?[1-9]\d{0,2}\.000$/.test(text))) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/0+$/, '');
  if (digits === '') return 0;
  const zeros = whole.length + Number(exponent) - digits.length;
  return zeros < 0 || zeros > 19 ? undefined : toSqlValue(BigInt(sign + digits + '0'.repeat(zeros)));
}

function readReal(node: JsonNode | undefined): number | undefined {
  const text = digitsOf(node) ?? '';
  if (text === 'Infinity' || text === '-Infinity') return +text;
  const value = node instanceof JsonNumber || DECIMAL.test(text) ? +text : NaN;
  return Number.isFinite(value) ? value : undefined;
}

function readBlob(node: JsonNode | undefined): Uint8Array | undefined {
  return typeof node === 'string' ? fromBase64(node) : undefined;
}

function readDate(type: ValueType, node: JsonNode, epoch: Epoch | undefined): SqlValue | undefined {
  const verbatim = tagged(node, '$date');
  if (verbatim !== undefined) {
    const stored = verbatim instanceof JsonNumber ? +verbatim.text : verbatim;
    if (decodeDate(stored, type.date)) return stored as string | number;
  }
  // The column may have changed its form since the export, which only a text survives.
  const text = (typeof verbatim === 'string' ? verbatim : digitsOf(node)) ?? '';
  const date = epoch && DECIMAL.test(text) ? decodeDate(+text, epoch) : readDateText(text);
  return date && encodeDate(date, type.date);
}

function readAnyValue(node: JsonNode): SqlValue | undefined {
  if (node instanceof JsonNumber) return /^-?\d+$/.test(node.text) ? readInteger(node) : readReal(node);
  if (typeof node !== 'object') return toSqlValue(node);
  return (
    readInteger(tagged(node, '$bigint')) ?? readBlob(tagged(node, '$blob')) ?? readReal(tagged(node, '$real'))
  );
}

function tagged(node: JsonNode, tag: string): JsonNode | undefined {
  return node instanceof JsonObject && node.keys.length === 1 && node.keys[0] === tag
    ? node.values[0]
    : undefined;
}

export function isTagged(node: JsonObject): boolean {
  return node.keys.length === 1 && /^\$(bigint|blob|real|date)$/.test(node.keys[0]!);
}

function advice(type: ValueType, node: JsonNode, epoch: Epoch | undefined): string {
  if (type.values) return `Give it one of ${type.values.map(show).join(', ')}.`;
  if (type.kind === 'date' && !epoch && DECIMAL.test(digitsOf(node) ?? ''))
    return "Write an ISO 8601 date, or set the option epoch to 'seconds' or 'milliseconds'.";
  if (type.kind === 'date' && isAmbiguousDate(digitsOf(node) ?? ''))
    return 'Either number could be the month. Write the year first, as in "2024-04-03", or name the month.';
  if (isRounded(node)) return 'Parsing may have rounded it. Pass the JSON as text.';
  return `Give it ${EXPECTED[type.kind]}${type.nullable ? ', or null' : ''}.`;
}

function refusal(type: ValueType, node: JsonNode, fix: string, cause?: unknown): RowlensError {
  const message = `${type.label} cannot take ${showNode(node)}. ${fix}`;
  return new RowlensError('INVALID_VALUE', message, cause === undefined ? undefined : { cause });
}
