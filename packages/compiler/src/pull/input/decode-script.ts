import { isUtf8 } from 'node:buffer';
import { tokenize } from '@rowlens/runtime/shared';
import { ProjectError } from '../../project/project-error.js';

const FIRST_WORDS = /^(create|pragma|begin|drop|alter|insert|update|delete|savepoint)$/i;
const ARCHIVES = ['1f8b', '504b0304', '28b52ffd', 'fd377a58', '425a68'];

/** The text of a .sql file as people save it: UTF-8 or UTF-16, with any line ending. */
export function decodeScript(file: string, bytes: Buffer): string {
  if (ARCHIVES.some((mark) => bytes.toString('hex', 0, 4).startsWith(mark)))
    throw new ProjectError(`${file} is compressed. Unpack it first.`);
  const encoding = encodingOf(bytes);
  const lenient = new TextDecoder(encoding).decode(bytes);
  if (!/\.(sql|ddl)$/i.test(file) && !FIRST_WORDS.test(tokenize(lenient).next().value?.text ?? '')) {
    throw new ProjectError(
      bytes.length === 0
        ? `${file} is empty. Check that it is the right file.`
        : `${file} is neither a SQLite database nor SQL. If it is encrypted, pull from a decrypted copy.`,
    );
  }

  const badLine =
    encoding === 'utf-8' ? firstLineNotUtf8(bytes) : firstLineNotUtf16(bytes, encoding, lenient);
  if (badLine !== undefined)
    throw new ProjectError(
      `${file}:${badLine}: this line is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  // DOS tools end a file with Ctrl-Z.
  const text = lenient.endsWith('\x1a') ? lenient.slice(0, -1) : lenient;
  const nul = text.indexOf('\0');
  if (nul >= 0)
    throw new ProjectError(
      `${file}:${lineAt(text, nul)}: SQL cannot hold a NUL character. Save the file as UTF-8 text.`,
    );
  // In a file that also ends lines with a bare LF, a CR inside a string is data.
  return /(?<!\r)\n/.test(text) ? text : text.replace(/\r+\n|\r/g, '\n');
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r*\n|\r/).length;
}

// SQL begins with an ASCII character, so UTF-16 shows even with no byte-order mark.
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

function firstLineNotUtf8(bytes: Buffer): number | undefined {
  if (isUtf8(bytes)) return undefined;
  const lines = bytes.toString('latin1').split(/\r*\n|\r/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}

function firstLineNotUtf16(bytes: Buffer, encoding: string, lenient: string): number | undefined {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return undefined;
  } catch {
    return lineAt(lenient, lenient.indexOf('\ufffd'));
  }
}
