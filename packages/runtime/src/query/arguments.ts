import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';

export function checkFunction(value: unknown, method: string): void {
  if (typeof value !== 'function') throw invalidArgument(`${method}() takes a function, not ${show(value)}.`);
}

/** JavaScript would drop a second argument without a word, and with it a write or some rows. */
export function refuseSecond(isGiven: boolean, method: string, fix: string): void {
  if (isGiven) throw invalidArgument(`${method}() takes one argument. ${fix}.`);
}

/** Options may be left out. JavaScript callers also pass `null`, which cannot be read from. */
export function optionsOf<Options extends object>(
  options: Options | undefined,
  method: string,
): Partial<Options> {
  if (options !== null) return options ?? {};
  throw invalidArgument(`The options of ${method}() are an object, not null. Leave them out instead.`);
}
