import type { Migration } from '@rowlens/runtime/tooling';
import { literal } from '../code.js';
import { array, object, print, sqlString, type Layout } from '../emit/layout.js';

/** A module whose default export is the step. `notes` go above `up`. */
export function stepFile(
  step: Required<Migration> & { up: string },
  notes: readonly string[],
  typed: boolean,
): string {
  return [
    ...(typed ? ["import type { Migration } from 'rowlens';", ''] : []),
    'export default {',
    `  version: ${step.version},`,
    `  name: ${literal(step.name)},`,
    ...notes.map((note) => `  // ${note}`),
    `  up: ${sqlString(step.up && `\n${step.up}\n`)},`,
    '  // The schema that `up` was written for. Older databases are brought to it first.',
    `  from: ${print(layoutOf(step.from), '  ').trimStart()},`,
    typed ? '} satisfies Migration;' : '};',
    '',
  ].join('\n');
}

function layoutOf(value: unknown): Layout {
  if (Array.isArray(value)) return array(value.map(layoutOf));
  if (typeof value !== 'object') return literal(value as string | number);
  return object(Object.entries(value!).map(([key, item]) => [key, layoutOf(item)]));
}
