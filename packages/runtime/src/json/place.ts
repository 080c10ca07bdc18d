import { ConstraintError, RowlensError } from '../errors.js';
import { show } from '../messages.js';

/** Where a row stands in the input. */
export interface Place {
  readonly table: string;
  /** Counted from 1 within its table. A lone row has none. */
  readonly row?: number;
  readonly line?: number;
}

/** Such as `Person row 3 (line 12), key "loans[0].amount"`. */
export function describe({ table, row, line }: Place, path = ''): string {
  const key = path && `, key ${path.length > 40 ? JSON.stringify(`…${path.slice(-80)}`) : show(path)}`;
  return `${table}${row ? ` row ${row}` : ''}${line ? ` (line ${line})` : ''}${key}`;
}

export function pathTo(parent: string, key: string): string {
  return parent && key ? `${parent}.${key}` : parent || key;
}

/** The same error, with its place in front. Errors that are not ours pass as they are. */
export function located(error: unknown, place: string): unknown {
  if (!(error instanceof RowlensError)) return error;
  const message = `${place}: ${error.message}`;
  const options = error.cause === undefined ? undefined : { cause: error.cause };
  return error instanceof ConstraintError
    ? new ConstraintError(message, error, options)
    : new RowlensError(error.code, message, options);
}
