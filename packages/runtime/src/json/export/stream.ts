import type { RowReader } from '../../cursor/row-reader.js';
import type { StreamCursor } from '../../cursor/stream-cursor.js';
import { Spool } from '../spool.js';

export interface OpenExport {
  readonly chunks: Generator<string, undefined>;
  readonly cursors: readonly RowReader[];
  close(): void;
}

/** Reads the cursors on demand. If a write comes first, the rest of the text is set aside before it runs. */
export function streamOf({ chunks, cursors, close }: OpenExport): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  const spool = new Spool();
  const setAside: (() => string)[] = [];
  let position = 0;

  const finishNow = (): void => {
    try {
      for (const chunk of chunks) setAside.push(spool.put(chunk));
    } catch (error) {
      // It is the export that failed, and not the write.
      setAside.push(() => {
        throw error;
      });
    }
    close();
  };
  for (const cursor of cursors) (cursor as StreamCursor).beforeBuffering = finishNow;

  const release = (): void => {
    close();
    spool.close();
  };
  return new ReadableStream<Uint8Array>({
    pull(controller) {
      try {
        const text = position < setAside.length ? setAside[position++]!() : chunks.next().value;
        if (text !== undefined) return controller.enqueue(encoder.encode(text));
        release();
        controller.close();
      } catch (error) {
        release();
        throw error;
      }
    },
    cancel: release,
  });
}
