import { lens } from '../entity/lens.js';
import type { Wrapper } from '../entity/wrapper.js';
import { RowlensError } from '../errors.js';

/** Calls a hook if the wrapper's subclass defines it, and says whether there was one. */
export function callHook(
  row: Wrapper,
  name: 'beforeCreate' | 'beforeSave' | 'validate' | 'afterDelete',
): boolean {
  const { columns, definition } = row[lens].schema;
  if ([...columns, ...(definition.relationships ?? [])].some(({ field }) => field === name)) return false;
  const hook = (row as unknown as Record<string, (() => unknown) | undefined>)[name];
  const result = hook?.call(row);
  if (result instanceof Promise) {
    // Its rejection is reported as this error instead.
    result.catch(() => {});
    throw new RowlensError(
      'ASYNC_TRANSACTION',
      `${definition.entity}'s ${name}() is asynchronous, so nothing was written. Make it synchronous.`,
    );
  }
  if (result === false && name === 'validate') {
    throw new RowlensError(
      'INVALID_VALUE',
      `${definition.entity}'s validate() returned false. Throw from it to say why.`,
    );
  }
  return !!hook;
}
