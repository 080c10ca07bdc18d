import { invalidArgument } from '../errors.js';
import { listOf, show } from '../messages.js';

/** A misspelt option would otherwise drop a check, or reach more rows than were meant. */
export function checkOptionNames(options: object, known: readonly string[], owner: string): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalidArgument(`${owner} has no option ${show(unknown)}. It takes ${listOf(known)}.`);
}
