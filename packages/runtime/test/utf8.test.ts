import fc from 'fast-check';
import { test } from 'uvu';
import { decodeUtf8, encodeUtf8 } from '../src/cursor/utf8.js';
import * as assert from './assert.js';

const RUNS = { seed: 11, numRuns: 3000 };
const EDGES = [0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xfeff, 0xffff, 0x10000, 0x10ffff];
const character = fc.oneof(
  fc.constantFrom(...EDGES).map((code) => String.fromCodePoint(code)),
  fc.integer({ min: 0, max: 0xd7ff }).map((code) => String.fromCharCode(code)),
);
const ascii = fc.string({ maxLength: 80, size: 'max' });
const text = fc.oneof(
  ascii,
  fc.tuple(ascii, character, fc.string()).map((parts) => parts.join('')),
  fc.string({ unit: character, maxLength: 30, size: 'max' }),
);

// Neighbours that are not ASCII show a read past either end.
function decodeWithin(bytes, offset) {
  const memory = new Uint8Array(bytes.length + 16).fill(0xff);
  memory.set(bytes, offset + 1);
  return decodeUtf8(new DataView(memory.buffer, 1), offset, bytes.length);
}

test('text is encoded as TextEncoder does it, and comes back', () => {
  fc.assert(
    fc.property(text, fc.nat(7), (value, offset) => {
      const memory = new Uint8Array(offset + value.length * 3);
      const bytes = memory.slice(offset, offset + encodeUtf8(value, memory, offset));
      assert.equal(bytes, new TextEncoder().encode(value));
      assert.is(decodeWithin(bytes, offset), value);
    }),
    RUNS,
  );
});

test('damaged bytes are refused exactly when TextDecoder refuses them', () => {
  const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  fc.assert(
    fc.property(text, fc.nat(), fc.integer({ min: 0x70, max: 0xff }), (value, at, byte) => {
      const bytes = new TextEncoder().encode(`${value}.`);
      bytes[at % bytes.length] = byte;
      let expected;
      try {
        expected = strict.decode(bytes);
      } catch {
        expected = undefined;
      }
      assert.is(decodeWithin(bytes, at % 8), expected);
    }),
    RUNS,
  );
});

test.run();
