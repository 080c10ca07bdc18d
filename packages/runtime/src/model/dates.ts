import type { DateForm } from './decorators.js';

const DATE_TEXT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

// As far as a Date reaches, in milliseconds either way from 1970.
const LATEST_TIME = 8.64e15;

/** Undefined when the form cannot hold the date. */
export function encodeDate(date: Date, form: DateForm): number | string | undefined {
  const time = date.getTime();
  if (Number.isNaN(time)) return undefined;
  if (form === 'milliseconds') return time;
  if (form === 'seconds') return Math.floor(time / 1000);
  const text = date.toISOString();
  // Longer years carry a sign, and would sort wrongly as text.
  if (text.length !== 24) return undefined;
  // Dropping the time would turn a local midnight into the day before.
  if (form === 'day') return time % 864e5 ? undefined : text.slice(0, 10);
  return form === 'iso' ? text : text.replace('T', ' ').replace(/(\.000)?Z/, '');
}

/** Undefined when the stored value is not a date of that form. */
export function decodeDate(stored: unknown, form: DateForm): Date | undefined {
  if (form !== 'milliseconds' && form !== 'seconds')
    return typeof stored === 'string' ? parseDate(stored) : undefined;
  if (typeof stored !== 'number') return undefined;
  const time = Math.round(form === 'seconds' ? stored * 1000 : stored);
  return Math.abs(time) <= LATEST_TIME ? new Date(time) : undefined;
}

/** Reads ISO 8601 and SQLite's form of it. Unlike `Date.parse`, text with no zone is UTC. */
export function parseDate(text: string): Date | undefined {
  const match = DATE_TEXT.exec(text);
  if (!match) return undefined;
  const [, day, minute = '00:00', second = '00', fraction = '', zone = 'Z'] = match;
  const local = `${day}T${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const offset = zone.length === 1 ? 'Z' : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
  const date = new Date(local + offset);
  // Engines roll 30 February over into March.
  return Number.isNaN(+date) || new Date(day!).getUTCDate() !== +day!.slice(8) ? undefined : date;
}

/**
 * Sizes at which a number is plainly a date in one unit. Read in the other unit, it would lie within a few weeks of
 * 1970, or past the year 5000.
 */
export const LIKELY_SECONDS = { min: 9e8, max: 4e9 };
export const LIKELY_MILLISECONDS_ABOVE = 1e11;

const isoCodes = /* @__PURE__ */ Array.from('0000-00-00T00:00:00.000Z', (character) =>
  character.charCodeAt(0),
);

/** What `toISOString` gives, in half its time. */
export function isoText(date: Date): string {
  const [year, time] = [date.getUTCFullYear(), date.getTime() % 864e5];
  if (!(year >= 1970 && year <= 9999)) return date.toISOString();
  putDigits(0, 4, year);
  putDigits(5, 7, date.getUTCMonth() + 1);
  putDigits(8, 10, date.getUTCDate());
  putDigits(11, 13, time / 36e5);
  putDigits(14, 16, (time / 6e4) % 60);
  putDigits(17, 19, (time / 1e3) % 60);
  putDigits(20, 23, time);
  return String.fromCharCode.apply(null, isoCodes);
}

function putDigits(start: number, end: number, value: number): void {
  for (let rest = value | 0; end > start; rest = (rest / 10) | 0) isoCodes[--end] = 48 + (rest % 10);
}
