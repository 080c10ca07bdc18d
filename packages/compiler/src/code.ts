// The pieces of TypeScript that both `read` and `emit` spell.
import type { Kind, SqlValue } from '@rowlens/runtime/shared';
import type { Code } from './model.js';

export const PLAIN_TYPES: Record<Kind, string> = {
  int: 'number',
  real: 'number',
  bigint: 'bigint',
  text: 'string',
  boolean: 'boolean',
  blob: 'Uint8Array',
  date: 'Date',
  json: 'unknown',
  any: 'number | bigint | string | Uint8Array',
};

export function literal(value: SqlValue | boolean): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Uint8Array) return `new Uint8Array([${value.join(', ')}])`;
  if (typeof value !== 'string') return String(value);
  const json = JSON.stringify(value).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
  if (value.includes("'") && !value.includes('"')) return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (match) => (match === '\\"' ? '"' : match === "'" ? "\\'" : match))}'`;
}

export function isIdentifier(name: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(name);
}

export function propertyName(name: string): string {
  return isIdentifier(name) ? name : literal(name);
}

/** A type, ready to have `[]` after it. */
export function asArrayItem(type: Code): Code {
  return type.some((part) => typeof part === 'string' && /\||^readonly /.test(part))
    ? ['(', ...type, ')']
    : type;
}
