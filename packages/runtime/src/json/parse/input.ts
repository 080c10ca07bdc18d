import { RowlensError, invalidArgument } from '../../errors.js';
import { messageOf, show } from '../../messages.js';

/** JSON as text, as bytes, as a `Blob` or `File`, or as a web or Node stream of text or bytes. */
export type JsonInput =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | ReadableStream<string>
  | AsyncIterable<Uint8Array | string>;

const PIECE = 65_536;

/** The input in pieces of a bounded size. Leaving the loop early cancels a stream. */
export async function* piecesOf(input: JsonInput): AsyncGenerator<Uint8Array | string> {
  const chunks = chunksOf(input);
  try {
    for await (const chunk of chunks) {
      const whole = typeof chunk === 'string' ? chunk : bytesOf(chunk);
      if (whole === undefined)
        throw invalidArgument(`The stream gave ${show(chunk)}. It must give text or bytes.`);
      for (let at = 0; at < whole.length; at += PIECE)
        yield typeof whole === 'string' ? whole.slice(at, at + PIECE) : whole.subarray(at, at + PIECE);
    }
  } catch (cause) {
    if (cause instanceof RowlensError) throw cause;
    throw new RowlensError('IO', `The input could not be read (${messageOf(cause)}). Try again.`, { cause });
  }
}

function chunksOf(input: JsonInput): Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof input === 'string' || bytesOf(input)) return [input];
  const source = Object(input) as Partial<ReadableStream & Blob & AsyncIterable<unknown>>;
  // Safari's streams are not iterable.
  if (typeof source.getReader === 'function') return readAll(input as ReadableStream);
  if (Symbol.asyncIterator in source) return input as AsyncIterable<unknown>;
  if (typeof source.stream === 'function') return readAll(source.stream());
  throw invalidArgument(
    `importJson() reads text, bytes, a Blob or a stream, not ${show(input)}. Pass a response's body, or JSON.stringify() of parsed data.`,
  );
}

async function* readAll(stream: ReadableStream<unknown>): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // A stream that failed has reported its error through read().
    reader.cancel().catch(() => {});
  }
}

export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value) === '[object ArrayBuffer]';
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}
