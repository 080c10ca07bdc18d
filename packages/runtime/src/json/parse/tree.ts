// Parsed JSON that has lost nothing yet: numbers keep their digits, and objects their order and repeated keys.
import { unloadedFields } from '../../entity/lazy.js';
import { RowlensError } from '../../errors.js';
import { clip, show } from '../../messages.js';

/** The most arrays and objects that may be open at once. It is SQLite's own limit for JSON. */
export const MAX_DEPTH = 1000;
export const TOO_DEEP = `The JSON is nested more than ${MAX_DEPTH} levels deep. Flatten it.`;

export class JsonNumber {
  readonly text: string;
  /** It has been a double already, so the digits of a large integer cannot be trusted. */
  readonly rounded: boolean;

  constructor(text: string, rounded = false) {
    this.text = text;
    this.rounded = rounded;
  }
}

export class JsonObject {
  /** For a copy of a row: the lazy fields that it lacks. */
  declare unloaded?: readonly string[];
  readonly keys: string[] = [];
  readonly values: JsonNode[] = [];

  add(key: string, value: JsonNode): void {
    this.keys.push(key);
    this.values.push(value);
  }
}

export type JsonNode = string | boolean | null | JsonNumber | JsonObject | JsonNode[];

export function jsonTextOf(node: JsonNode): string {
  if (node instanceof JsonNumber) return node.text;
  if (Array.isArray(node)) return `[${node.map(jsonTextOf).join(',')}]`;
  if (!(node instanceof JsonObject)) return JSON.stringify(node);
  return `{${node.keys.map((key, at) => `${JSON.stringify(key)}:${jsonTextOf(node.values[at]!)}`).join(',')}}`;
}

export function showNode(node: JsonNode): string {
  return node instanceof JsonNumber ? clip(node.text, 40) : show(node);
}

/** The tree of a value that `JSON.parse` made. */
export function treeOf(value: unknown, depth = 0): JsonNode {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return new JsonNumber(String(value));
  if (Number.isFinite(value)) return new JsonNumber(String(value), true);
  if (depth >= MAX_DEPTH) throw invalidJson(TOO_DEEP);
  if (Array.isArray(value)) return Array.from(value, (item) => treeOf(item, depth + 1));
  if (value instanceof Date && !Number.isNaN(+value)) return value.toISOString();
  if (Object.prototype.toString.call(value) !== '[object Object]')
    throw invalidJson(`JSON cannot hold ${show(value)}. Give text, or what JSON.parse returns.`);
  const object = new JsonObject();
  object.unloaded = unloadedFields(value as object);
  for (const [key, item] of Object.entries(value as object))
    if (item !== undefined) object.add(key, treeOf(item, depth + 1));
  return object;
}

export function invalidJson(message: string, options?: { cause: unknown }): RowlensError {
  return new RowlensError('INVALID_JSON', message, options);
}
