// What is known of the values that some SQL gives.
import type { DateForm, SqlNode } from '@rowlens/runtime/shared';
import type { ValueType } from '../../model.js';

/** One place that values come from. `label` is a field or a function, for messages. */
export type Origin =
  /** A date as a number. `unit` is the milliseconds in 1, so seconds have 1000. */
  | { readonly is: 'number'; readonly label: string; readonly unit: number }
  | { readonly is: 'text'; readonly label: string; readonly form: DateForm }
  /** A date that one of SQLite's functions took for seconds, though it is in milliseconds, or the like. */
  | { readonly is: 'misread'; readonly label: string }
  /** Any other column. It is `direct` until it has passed through a function or a view. */
  | { readonly is: 'column'; readonly label: string; readonly type: ValueType; readonly direct: boolean }
  /** A constant. In a UNION, it may say which arm a row is from. */
  | { readonly is: 'constant'; readonly label: string; readonly value?: number };

/** Each origin may supply some rows. Those that cannot be told are left out, so an empty list means "unknown". */
export type Origins = readonly Origin[];

/** A number between the present in seconds and the present in milliseconds. */
const UNIT_THRESHOLD = { min: 2e9, max: 1e12 };

export function originOfColumn(label: string, type: ValueType): Origin {
  if (type.kind !== 'date') return { is: 'column', label, type, direct: true };
  const form = type.date ?? 'milliseconds';
  if (form === 'milliseconds' || form === 'seconds')
    return { is: 'number', label, unit: form === 'seconds' ? 1000 : 1 };
  return { is: 'text', label, form };
}

export function merged(lists: readonly Origins[]): Origins {
  return [...new Map(lists.flat().map((origin) => [JSON.stringify(origin), origin])).values()];
}

export function indirect(origins: Origins): Origins {
  return origins.map((origin) => (origin.is === 'column' ? { ...origin, direct: false } : origin));
}

/** Whether the values are stored in more than one way. */
export function isMixed(origins: Origins): boolean {
  const ways = origins.flatMap((origin) => {
    if (origin.is === 'column') return JSON.stringify(origin.type.codec ?? null);
    return origin.is === 'constant' ? [] : origin.is === 'number' ? `${origin.unit}` : origin.is;
  });
  return new Set(ways).size > 1;
}

/** Whether a condition looks at a value's type or size, as SQL does that sorts out a column of several forms. */
export function testsForm(condition: readonly SqlNode[]): boolean {
  return withInner(condition).some(({ word }) => {
    const number = Number(word.replaceAll('_', ''));
    return word === 'TYPEOF' || (number >= UNIT_THRESHOLD.min && number <= UNIT_THRESHOLD.max);
  });
}

export function withInner(nodes: readonly SqlNode[]): SqlNode[] {
  return nodes.flatMap((node) => [node, ...withInner(node.inner ?? [])]);
}
