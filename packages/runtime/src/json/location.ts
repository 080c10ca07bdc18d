import { ConstraintError, RowlensError } from '../errors.js';
import { show } from '../messages.js';

/** Where a row stands in the input. */
export interface RowLocation {
  readonly table: string;
  /** Counted from 1 within its table. A lone row has none. */
  readonly row?: number;
  readonly line?: number;
}

/** Such as `Person row 3 (line 12), key "loans[0].amount"`. */
export function describeLocation({ table, row, line }: RowLocation, path = ''): string {
  const key = path && `, key ${path.length > 40 ? JSON.stringify(`…${path.slice(-80)}`) : show(path)}`;
  return `${table}${row ? ` row ${row}` : ''}${line ? ` (line ${line})` : ''}${key}`;
}

export function pathTo(parent: string, key: string): string {
  return parent && key ? `${parent}.${key}` : parent || key;
}

/** The same error, with its location in front. Errors that are not ours pass as they are. */
export function withLocation(error: unknown, location: string): unknown {
  if (!(error instanceof RowlensError)) return error;
  const message = `${location}: ${error.message}`;
  const options = error.cause === undefined ? undefined : { cause: error.cause };
  return error instanceof ConstraintError
    ? new ConstraintError(message, error, options)
    : new RowlensError(error.code, message, options);
}
