// Dates as people and other programs write them. A spelling is read only if it can mean just one instant.
import { parseDate } from '../../model/dates.js';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');

// Names of zones are left out: CST and IST each stand for several. `Date.toString` adds one in parentheses.
const TIME =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)? ?(?:z|(?:utc?|gmt)?(?:([+-])(\d\d?)(?::?(\d\d))?(?: \([^()]*\))?)?)$/;
const WEEKDAY = /^((?:sun|mon|tue|wed|thu|fri|sat)[a-z]*)\.?,? /;
const YEAR_FIRST =
  /^(?<year>\d{4})(?:[-/. 年]|\. )(?<month>\d\d?|[a-z]+)(?:[-/. 月]|\. )(?<day>\d\d?)[日.]?$/;
const DAY_FIRST = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?(?: of)?[-/ ]?(?<month>[a-z]+)\.?,?[-/ ]?(?<year>\d{4})$/;
const MONTH_FIRST = /^(?<month>[a-z]+)\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<year>\d{4})$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/;

/** The date that a text means. With no zone it is in UTC, as for ISO 8601. */
export function readDateText(text: string): Date | undefined {
  const known = parseDate(text) ?? farDate(text);
  if (known) return known;
  const [date, other] = readingsOf(text);
  return other ? undefined : date;
}

/** Whether a text is two dates, by which of its numbers is the month. */
export function isAmbiguousDate(text: string): boolean {
  return readingsOf(text).length > 1;
}

/** A year before 0 or after 9999, as `toISOString` writes it. */
function farDate(text: string): Date | undefined {
  const date = new Date(/^[+-]\d{6}-/.test(text) ? text : NaN);
  return date.toJSON() === text ? date : undefined;
}

function readingsOf(text: string): Date[] {
  if (text.length > 100) return [];
  const whole = text.toLowerCase().replace(/\s+/g, ' ');
  const [time, weekday] = [TIME.exec(whole), WEEKDAY.exec(whole)];
  const clock = time ? isoTime(time) : '';
  return isoDays(whole.slice(weekday?.[0].length, time?.index)).flatMap((day) => {
    const fitsWeekday = !weekday || WEEKDAYS[new Date(day).getUTCDay()]?.startsWith(weekday[1]!);
    return (fitsWeekday && clock !== undefined && parseDate(day + clock)) || [];
  });
}

/** Each way to read a day, as `YYYY-MM-DD`. Some may not exist. */
function isoDays(text: string): string[] {
  const [, first, , second, year] = YEAR_LAST.exec(text) ?? [];
  if (year) return [...new Set([isoDay(year, first!, second!), isoDay(year, second!, first!)])];
  const parts = (YEAR_FIRST.exec(text) ?? DAY_FIRST.exec(text) ?? MONTH_FIRST.exec(text))?.groups;
  return parts ? [isoDay(parts['year']!, parts['month']!, parts['day']!)] : [];
}

function isoDay(year: string, month: string, day: string): string {
  const number = month.length < 3 ? month : MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  return `${year}-${twoDigits(number)}-${twoDigits(day)}`;
}

function isoTime(match: RegExpExecArray): string | undefined {
  const [, hour, minute, second = '00', fraction = '0', half, sign, zoneHour, zoneMinute = '00'] = match;
  if (half && (+hour! < 1 || +hour! > 12)) return undefined;
  const hours = half ? (+hour! % 12) + (half === 'p' ? 12 : 0) : hour!;
  const zone = sign ? `${sign}${twoDigits(zoneHour!)}:${zoneMinute}` : 'Z';
  return `T${twoDigits(hours)}:${minute}:${second}.${fraction}${zone}`;
}

function twoDigits(number: string | number): string {
  return String(number).padStart(2, '0');
}
