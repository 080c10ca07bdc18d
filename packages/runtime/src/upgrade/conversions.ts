// How values change kind. It is all SQL, so that a plan can show it and a step can hold it.
import { SQL_TYPES, affinityOf, type Affinity, type ColumnKind } from '../model/storage.js';

/** A column's affinity, by what it does to values: INTEGER and NUMERIC store the same ones. */
export function storedAffinity(sqlType: string, strict: boolean): Affinity {
  const affinity = affinityOf(sqlType, strict);
  return affinity === 'INTEGER' ? 'NUMERIC' : affinity;
}

export function isDate(kind: ColumnKind): boolean {
  return kind.startsWith('date');
}

export function isNumericDate(kind: ColumnKind): boolean {
  return isDate(kind) && SQL_TYPES[kind] === 'INTEGER';
}

/**
 * An expression that gives the value of `x` as the kind `to`, or NULL where something would be lost. It goes by each
 * value's own type, because a step may have converted some of them already.
 */
export function conversion(
  x: string,
  from: ColumnKind,
  to: ColumnKind,
  sqlType: string,
  strict: boolean,
): string {
  const isText = `typeof(${x}) = 'text'`;
  const isNumber = `typeof(${x}) IN ('integer', 'real')`;
  const parsed = `CAST(${x} AS NUMERIC)`;
  // '1.50' is the number 1.5, but '007' and '12 kg' would not come back.
  const digits = `iif(${x} GLOB '*.*' AND ${x} NOT GLOB '*[eE]*', rtrim(rtrim(${x}, '0'), '.'), ${x})`;
  const isNumeral = `${isText} AND ${digits} COLLATE BINARY = ${numeral(parsed)}`;
  const number = (fits: (value: string) => string, result = (value: string) => value): string =>
    `WHEN ${isNumber} AND ${fits(x)} THEN ${result(x)} WHEN ${isNumeral} AND ${fits(parsed)} THEN ${result(parsed)}`;
  const text = `WHEN ${isText} THEN ${x}`;
  const written = `WHEN ${isNumber} AND ${x} > -9e999 AND ${x} < 9e999 THEN ${numeral(x)}`;

  const branches = (): string => {
    switch (to) {
      case 'int':
        return number((n) => `${isWhole(n)} AND ${within(n, Number.MAX_SAFE_INTEGER)}`, integer);
      case 'bigint':
        return number(isWhole, integer);
      case 'real':
        return number((n) => `${n} = CAST(${n} AS REAL)`);
      case 'boolean':
        return `WHEN ${x} COLLATE BINARY IN (0, '0', 'false') THEN 0 WHEN ${x} COLLATE BINARY IN (1, '1', 'true') THEN 1`;
      case 'text':
        // A numeric date could become its digits or its ISO text, so neither is chosen.
        return isDate(from) ? text : `${text} ${written}`;
      case 'json':
        return `WHEN ${isText} AND json_valid(${x}) THEN iif(json_type(${x}) IN ('array', 'object'), ${x}, NULL)`;
      case 'blob':
        return `WHEN typeof(${x}) IN ('blob', 'text') THEN CAST(${x} AS BLOB)`;
      case 'any': {
        const affinity = affinityOf(sqlType, strict);
        if (affinity === 'BLOB') return `WHEN 1 THEN ${x}`;
        const blob = `WHEN typeof(${x}) = 'blob' THEN ${x}`;
        if (affinity === 'TEXT') return `${blob} ${text} ${written}`;
        // The comparison applies numeric affinity, so it is false for just the text that the column would keep.
        const fits = (n: string): string => (affinity === 'REAL' ? `${n} = CAST(${n} AS REAL)` : '1');
        return `${blob} ${number(fits)} WHEN ${isText} AND ${parsed} <> ${x} THEN ${x}`;
      }
      default: {
        const unit = isNumericDate(from) ? from : isNumericDate(to) && to;
        const time = unit === 'date:seconds' ? integer(`round(${x} * 1000)`) : x;
        const textTime = integer(`round((julianday(${x}) - 2440587.5) * 86400000)`);
        const fromText = `WHEN ${isText} AND ${isDateText(x)} THEN ${date(textTime, to, strict)}`;
        if (!unit) return fromText;
        const fits = isNumericDate(to)
          ? within(time, 864e13)
          : `${time} BETWEEN -62167219200000 AND 253402300799999`;
        const exact = unit === 'date:seconds' ? `${time} / 1000.0 = ${x}` : isWhole(x);
        return `WHEN ${isNumber} AND ${exact} AND ${fits} THEN ${date(time, to, strict)} ${fromText}`;
      }
    }
  };
  return `CASE ${branches()} END`;
}

function date(time: string, to: ColumnKind, strict: boolean): string {
  if (to === 'date:milliseconds') return time;
  // A fraction of a second stays, and reads back. Only a STRICT table has no room for it.
  if (to === 'date:seconds')
    return `iif(${time} % 1000 = 0, ${time} / 1000, ${strict ? 'NULL' : `${time} / 1000.0`})`;
  const format = (pattern: string): string => `strftime('%Y-%m-%d${pattern}', ${time} / 1000.0, 'unixepoch')`;
  if (to === 'date:day') return `iif(${time} % 86400000 = 0, ${format('')}, NULL)`;
  return to === 'date:iso' ? format('T%H:%M:%fZ') : `replace(${format(' %H:%M:%f')}, '.000', '')`;
}

// julianday() alone takes 'now', a bare number and 30 February, and rounds microseconds away.
function isDateText(x: string): string {
  const day = `substr(${x}, 1, 10)`;
  return `${x} GLOB '????-??-??*' AND date(${day}, '+0 days') = ${day} AND ${x} NOT GLOB '*.[0-9][0-9][0-9][0-9]*'`;
}

// CAST alone writes 3 as '3.0', and in some versions of SQLite keeps only 15 digits.
function numeral(n: string): string {
  const plain = `CAST(${n} AS TEXT)`;
  return `iif(${isWhole(n)}, CAST(${integer(n)} AS TEXT), iif(CAST(${plain} AS REAL) = ${n}, ${plain}, printf('%!.17g', ${n})))`;
}

function integer(n: string): string {
  return `CAST(${n} AS INTEGER)`;
}

function isWhole(n: string): string {
  return `${n} = ${integer(n)}`;
}

function within(n: string, limit: number): string {
  return `${n} BETWEEN -${limit} AND ${limit}`;
}
