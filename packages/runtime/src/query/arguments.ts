import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';

export function checkFunction(value: unknown, method: string): void {
  if (typeof value !== 'function') throw invalidArgument(`${method}() takes a function, not ${show(value)}.`);
}

/** Options may be left out. JavaScript callers also pass `null`, which cannot be read from. */
export function optionsOf<Options extends object>(
  options: Options | undefined,
  method: string,
): Partial<Options> {
  if (options !== null) return options ?? {};
  throw invalidArgument(`The options of ${method}() are an object, not null. Leave them out instead.`);
}
