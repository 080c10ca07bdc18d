import { RowlensError } from 'rowlens';

/** Compares types and classes as well as contents, so a Buffer is not a Uint8Array and 1n is not 1. */
export function same(actual, expected) {
  const [found, wanted] = [actual, expected].map((value) => describe(withWrapperValues(value)));
  if (found !== wanted) throw new Error(`Expected ${wanted.slice(0, 600)}\n but got ${found.slice(0, 600)}`);
}

/**
 * A copy in which each wrapper is an object of its class's name, its columns and its links. A wrapper's own
 * properties hold none of those, so a deep comparison would take any two for equal.
 */
export function withWrapperValues(value, above = []) {
  if (typeof value !== 'object' || value === null || value instanceof Date || ArrayBuffer.isView(value))
    return value;
  // Links can lead back to a row that holds them.
  if (above.includes(value)) return `the object ${above.length - above.indexOf(value)} levels up`;
  const inner = (item) => withWrapperValues(item, [...above, value]);
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Set) return new Set([...value].map(inner));
  if (value instanceof Map) return new Map([...value].map(inner));

  const copyOf = (keys) => Object.fromEntries(keys.map((key) => [key, inner(value[key])]));
  if (Symbol.for('rowlens.lens') in value)
    return { $wrapper: value.constructor.name, ...copyOf(Object.keys(value.toJSON())) };
  const isOrdinary = Object.prototype.toString.call(value) === '[object Object]';
  return isOrdinary ? Object.setPrototypeOf(copyOf(Object.keys(value)), Object.getPrototypeOf(value)) : value;
}

function describe(value) {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(describe)}]`;
  if (value instanceof Date) return `Date(${+value})`;
  if (value instanceof Set || value instanceof Map) return `${value.constructor.name}${describe([...value])}`;
  const contents =
    value instanceof Uint8Array
      ? value.join()
      : Object.keys(value)
          .sort()
          .map((key) => `${key}: ${describe(value[key])}`);
  return `${value.constructor.name}{${contents}}`;
}

/** Returns the RowlensError that `action` must throw. `message` is a pattern, or a part of the message. */
export function fails(action, code, message = /./) {
  try {
    action();
  } catch (error) {
    return check(error, code, message);
  }
  throw new Error(`Expected ${code} from ${action}`);
}

export function rejects(promise, code, message = /./) {
  return promise.then(
    () => Promise.reject(new Error(`Expected ${code}`)),
    (error) => check(error, code, message),
  );
}

function check(error, code, message) {
  const says = (text) => (typeof message === 'string' ? text.includes(message) : message.test(text));
  if (error instanceof RowlensError && error.code === code && says(error.message)) return error;
  throw new Error(`Expected ${code} matching ${message}, but got ${error.stack}`, { cause: error });
}

export function rowsOf(cursor) {
  const rows = [];
  while (cursor.moveToNext()) rows.push(cursor.columnNames.map((_, column) => cursor.getValue(column)));
  return rows;
}

export function valueOf(db, statement, params?) {
  return rowsOf(db.query(statement, params))[0][0];
}
