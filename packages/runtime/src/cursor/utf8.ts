const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });
const encoder = /* @__PURE__ */ new TextEncoder();

// Up to here, a loop beats the call into TextDecoder or TextEncoder and the view that it needs.
const SHORT = 64;

// One argument list per length, so that decoding allocates the string and nothing else.
const codeLists = /* @__PURE__ */ Array.from({ length: SHORT + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** Undefined when the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, start: number, length: number): string | undefined {
  if (length <= SHORT) {
    const codes = codeLists[length]!;
    let bits = 0;
    for (let i = 0; i < length; i++) bits |= codes[i] = bytes[start + i]!;
    if (bits < 0x80) return String.fromCharCode.apply(null, codes);
    const text = decodeShort(codes);
    if (text !== undefined) return text;
  }
  try {
    return decoder.decode(bytes.subarray(start, start + length));
  } catch {
    return undefined;
  }
}

/** Handles well-formed sequences of up to three bytes, and leaves the rest to TextDecoder. */
function decodeShort(codes: number[]): string | undefined {
  let count = 0;
  for (let at = 0; at < codes.length;) {
    let code = codes[at++]!;
    if (code >= 0x80) {
      const extra = code < 0xe0 ? 1 : 2;
      if (code < 0xc2 || code > 0xef || at + extra > codes.length) return undefined;
      code &= 0x3f >> extra;
      for (const end = at + extra; at < end; at++) {
        if (codes[at]! >> 6 !== 2) return undefined;
        code = (code << 6) | (codes[at]! & 0x3f);
      }
      if (extra === 2 && (code < 0x800 || code >> 11 === 0x1b)) return undefined;
    }
    codes[count++] = code;
  }
  const characters = codeLists[count]!;
  for (let i = 0; i < count; i++) characters[i] = codes[i]!;
  return String.fromCharCode.apply(null, characters);
}

/** Returns the number of bytes written. `bytes` needs room for three per character. */
export function encodeUtf8(text: string, bytes: Uint8Array, start: number): number {
  const length = text.length;
  if (length <= SHORT) {
    let bits = 0;
    for (let i = 0; i < length; i++) bits |= bytes[start + i] = text.charCodeAt(i);
    if (bits < 0x80) return length;
  }
  return encoder.encodeInto(text, bytes.subarray(start, start + length * 3)).written;
}
