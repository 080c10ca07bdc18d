// Which options go on a field and which on its class.
import { literal } from '../../code.js';
import { around, array, object, type Layout } from '../../emit/layout.js';
import {
  indexedColumns,
  type PulledColumn,
  type PulledForeignKey,
  type PulledIndex,
  type PulledTable,
} from '../pulled.js';

type Options = Parameters<typeof object>[0];

/** Undefined when it would have no options. */
export function decorator(name: string, options: Options): Layout | undefined {
  return options.some(([, value]) => value) ? around(`@${name}(`, object(options), ')') : undefined;
}

export function fieldList(columns: readonly PulledColumn[]): Layout {
  return array(columns.map(({ fieldName }) => literal(fieldName)));
}

export function keyRules({ onDelete, onUpdate, deferred }: PulledForeignKey): Options {
  return [
    ['onDelete', onDelete && literal(onDelete)],
    ['onUpdate', onUpdate && literal(onUpdate)],
    ['deferred', deferred && 'true'],
  ];
}

export function isKeyInOrder({ columns, key }: PulledTable): boolean {
  return columns.filter((column) => key.includes(column)).every((column, index) => column === key[index]);
}

/** Some index begins with the foreign key, so the compiler adds none. */
export function isServed(table: PulledTable, { columns }: PulledForeignKey): boolean {
  return indexedColumns(table).some((indexed) =>
    columns.every((column) => indexed.slice(0, columns.length).includes(column)),
  );
}

export function isInlineUnique(table: PulledTable, index: PulledIndex): boolean {
  return isOnOneColumn(index) && !table.key.includes(index.terms[0]!.column!);
}

/** It has the name that `index: true` gives. */
export function isInlineIndex(table: PulledTable, index: PulledIndex): boolean {
  const { name, unique, where, terms } = index;
  return (
    isOnOneColumn(index) && !unique && !where && name === `index_${table.name}_${terms[0]!.column!.name}`
  );
}

function isOnOneColumn({ terms: [first, second] }: PulledIndex): boolean {
  return !second && !!first?.column && !first.descending && !first.collate;
}
