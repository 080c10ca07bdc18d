import { RowlensError } from '../errors.js';
import { messageOf } from '../messages.js';

const MAX_IN_MEMORY = 2 ** 22;

interface Overflow {
  put(text: string): () => string;
  close(): void;
}

/** Keeps texts to be read back synchronously: the first few megabytes in memory, the rest outside it if it can. */
export class Spool {
  private held = 0;
  private overflow: Overflow | null | undefined;

  /** Stores a text, and returns the function that reads it back. */
  put(text: string): () => string {
    this.held += text.length;
    if (this.held <= MAX_IN_MEMORY) return () => text;
    if (this.overflow === undefined) this.overflow = temporaryFile() ?? blobs() ?? null;
    return this.overflow ? this.overflow.put(text) : () => text;
  }

  close(): void {
    this.overflow?.close();
    this.overflow = null;
  }
}

// A browser keeps blobs outside the page's memory, and on disk when they are many. Only workers can read one synchronously.
function blobs(): Overflow | undefined {
  const { FileReaderSync } = globalThis as {
    FileReaderSync?: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };
  };
  if (!FileReaderSync) return undefined;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const reader = (blob: Blob) => (): string => {
    try {
      return decoder.decode(new FileReaderSync().readAsArrayBuffer(blob));
    } catch (cause) {
      const message = `The browser could not keep the JSON (${messageOf(cause)}). Free some space, or split it.`;
      throw new RowlensError('IO', message, { cause });
    }
  };
  return { put: (text) => reader(new Blob([text])), close() {} };
}

// getBuiltinModule is no import, so bundlers for the browser have nothing to resolve.
function temporaryFile(): Overflow | undefined {
  const fs = globalThis.process?.getBuiltinModule?.('node:fs');
  if (!fs) return undefined;
  let file: number;
  try {
    const name = `${process.getBuiltinModule('node:os').tmpdir()}/rowlens-json-${crypto.randomUUID()}`;
    file = fs.openSync(name, 'wx+', 0o600);
    // With no name, the file goes when it is closed, even if the process is killed.
    fs.unlinkSync(name);
  } catch {
    // Where there is no writable temporary folder, memory still works.
    return undefined;
  }
  let size = 0;
  let buffer = Buffer.alloc(0);
  const transfer = (move: (done: number) => number, length: number): void => {
    try {
      for (let done = 0; done < length;) {
        const moved = move(done);
        if (moved === 0) throw new Error('it was cut short');
        done += moved;
      }
    } catch (cause) {
      const message = `The temporary file for JSON failed (${messageOf(cause)}). Free some space, or set TMPDIR.`;
      throw new RowlensError('IO', message, { cause });
    }
  };
  const reader = (start: number, length: number) => (): string => {
    transfer((done) => fs.readSync(file, buffer, done, length - done, start + done), length);
    return buffer.toString('utf8', 0, length);
  };
  return {
    put(text) {
      const [start, length] = [size, Buffer.byteLength(text)];
      if (buffer.length < length) buffer = Buffer.alloc(length);
      buffer.write(text);
      transfer((done) => fs.writeSync(file, buffer, done, length - done, start + done), length);
      size += length;
      return reader(start, length);
    },
    close: () => fs.closeSync(file),
  };
}
