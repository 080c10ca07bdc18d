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

/** Refuses an option of an open helper unless `holds`. `expected` says what the option takes. */
export function expectOption(holds: boolean, name: string, expected: string, value: unknown): void {
  if (!holds) throw invalidArgument(`OpenHelper: ${name} is ${expected}, not ${show(value)}.`);
}

/** Refuses a version that `PRAGMA user_version` cannot hold. 0 is taken: it is that of a file with no version. */
export function expectVersion(name: string, value: number): void {
  expectOption(
    Number.isInteger(value) && value >= 1 && value < 2 ** 31,
    name,
    'a whole number from 1',
    value,
  );
}
