import { Decoder } from './decoder.js';
import { Parser } from './parser.js';
import { jsonTextOf, type JsonNode } from './tree.js';

/** The values of a text that is at hand. `name` is for messages. */
export function parseWhole(source: string | Uint8Array, name: string): JsonNode[] {
  const nodes: JsonNode[] = [];
  const decoder = new Decoder(
    new Parser({ begin: () => 'build', built: (node) => nodes.push(node), location: () => name }),
  );
  decoder.write(source);
  decoder.end();
  return nodes;
}

/** Stored JSON with the spacing and escapes that an import gives it. Anything else stays as it is. */
export function normalizedJson<Stored>(stored: Stored): Stored | string {
  try {
    return typeof stored === 'string' ? parseWhole(stored, '').map(jsonTextOf).join(' ') : stored;
  } catch {
    return stored;
  }
}
