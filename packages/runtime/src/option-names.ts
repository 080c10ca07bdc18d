import { invalidArgument } from './errors.js';
import { listOf, show } from './messages.js';

/** A misspelt option would otherwise drop a check, or put data at risk without a word. */
export function checkOptionNames(options: object, known: readonly string[], owner: string): void {
  if (typeof options !== 'object' || options === null)
    throw invalidArgument(`The options of ${owner} are an object of ${listOf(known)}, not ${show(options)}.`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalidArgument(`${owner} has no option ${show(unknown)}. It takes ${listOf(known)}.`);
}
