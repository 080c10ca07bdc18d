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
  }
  try {
    return decoder.decode(bytes.subarray(start, start + length));
  } catch {
    return undefined;
  }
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
