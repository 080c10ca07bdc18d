// Lays code out as a formatter would: a list stays on one line if it fits.
import { literal } from '../code.js';

export const WIDTH = 110;

export type Layout = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Layout[];
  readonly close: string;
  readonly separator: string;
  readonly alwaysBroken?: boolean;
}

type Entries = readonly (readonly [string, Layout | false | undefined])[];

export function array(items: readonly Layout[], alwaysBroken = false): Group {
  return { open: '[', items, close: ']', separator: ',', alwaysBroken };
}

/** Entries with no value are left out. */
export function object(entries: Entries, separator = ','): Group {
  const items = entries.flatMap(([key, value]) => (value ? [around(`${key}: `, value)] : []));
  return { open: '{', items, close: '}', separator };
}

export function around(before: string, layout: Layout, after = ''): Layout {
  if (typeof layout === 'string') return before + layout + after;
  return { ...layout, open: before + layout.open, close: layout.close + after };
}

export function print(layout: Layout, indent = ''): string {
  const line = flatten(layout);
  if (typeof layout === 'string' || layout.items.length === 0) return indent + line;
  if (!line.includes('\n') && indent.length + line.length < WIDTH) return indent + line;
  const items = layout.items.map((item) => `${print(item, `${indent}  `)}${layout.separator}\n`);
  // What follows a list goes on from its last line.
  return `${indent}${layout.open}\n${items.join('')}${indent}${layout.close}`;
}

function flatten(layout: Layout): string {
  if (typeof layout === 'string') return layout;
  const { open, items, close, separator, alwaysBroken } = layout;
  if (items.length === 0) return open + close;
  const padding = alwaysBroken ? '\n' : open.endsWith('{') ? ' ' : '';
  return open + padding + items.map(flatten).join(`${separator} `) + padding + close;
}

export function docComment(lines: readonly string[], indent = ''): string {
  const safe = lines.flatMap((line) => line.replaceAll('*/', '*\\/').split(/\r\n?|[\n\u2028\u2029]/));
  if (safe.length < 2) return safe.length === 0 ? '' : `${indent}/** ${safe[0]} */\n`;
  return `${indent}/**\n${safe.map((line) => `${`${indent} * ${line}`.trimEnd()}\n`).join('')}${indent} */\n`;
}

/** SQL of several lines, or with both kinds of quote, reads best in a template. */
export function sqlString(sql: string): string {
  if (!sql.includes('\n') && !(sql.includes("'") && sql.includes('"'))) return literal(sql);
  const escaped = sql
    .replace(/[\\`]|\$\{/g, '\\$&')
    .replace(/[\r\p{Surrogate}]/gu, (unit) => JSON.stringify(unit).slice(1, -1));
  return `\`${escaped}\``;
}
