// A table's `fullText` in its definition. The runtime's model/full-text.ts describes it.
import { quote } from '@rowlens/runtime/shared';
import { literal } from '../code.js';
import type { Table, TableIndex } from '../schema.js';
import { trimSql } from '../sql-text.js';
import { around, array, object, sqlString, type Layout } from './layout.js';

export function fullTextDefinition(table: Table): Layout | undefined {
  const { fullText } = table.source;
  if (!fullText) return undefined;
  const unique = uniqueTerms(table);
  const options = object([
    ['fields', array(fullText.fields.map(({ value }) => literal(value)))],
    ['tokenizer', fullText.tokenizer && literal(fullText.tokenizer)],
    ['unique', unique.length > 0 && array(unique)],
  ]);
  return around('rowlens.fullText(', options, ')');
}

/** What each UNIQUE constraint and index compares, expressions and partial indexes included. */
function uniqueTerms(table: Table): Layout[] {
  const ofColumns = table.columns
    .filter(({ field, primaryKey }) => field.unique && !(primaryKey && table.key.length === 1))
    // Sorted, so that moving a field in its class does not change the index.
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .map((column) => ({ terms: [{ column, text: column.field.name }] }));
  const indexes: Pick<TableIndex, 'terms' | 'where'>[] = [
    ...ofColumns,
    ...table.unique,
    ...table.indexes.filter(({ unique }) => unique),
  ];
  return indexes.map(({ terms, where }) =>
    array(
      terms.map(({ column, text, collate = column?.collate }) => {
        const value = column ? quote(column.name) : trimSql(text);
        return object([
          ['sql', sqlString(where ? `CASE WHEN ${trimSql(where)} THEN ${value} END` : value)],
          ['collate', collate && collate !== 'binary' && literal(collate)],
        ]);
      }),
    ),
  );
}
