import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';

export function checkFunction(value: unknown, method: string): void {
  if (typeof value !== 'function') throw invalidArgument(`${method}() takes a function, not ${show(value)}.`);
}
