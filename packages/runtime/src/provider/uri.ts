import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';

export interface Address {
  /** Decoded. */
  readonly segments: readonly string[];
  readonly query: URLSearchParams;
}

/** Reads `content://authority/path?query`, or the path alone. */
export function parseUri(uri: unknown, authority: string): Address {
  const match =
    typeof uri === 'string' &&
    /^(?:content:\/\/([^/?#]*)(?=\/)|(?!\w+:\/\/))\/?([^?#]+?)(?:\?([^#]*))?$/s.exec(uri);
  if (!match) throw invalidArgument(`${show(uri)} is not a URI such as content://${authority}/Person/7.`);
  const [, given = authority, path, query] = match;
  if (given !== authority)
    throw new RowlensError('NOT_EXPOSED', `This provider serves content://${authority}, not ${show(given)}.`);
  try {
    // An empty segment stays, so that `Person/` with a missing key never means the whole table.
    return { segments: path!.split('/').map(decodeURIComponent), query: new URLSearchParams(query) };
  } catch {
    throw invalidArgument(`${show(uri)} has a stray %. Pass each part through encodeURIComponent.`);
  }
}

export function formatUri(authority: string, segments: readonly string[]): string {
  return `content://${authority}/${segments.map(encodeURIComponent).join('/')}`;
}
