import type { Report } from '../diagnostics.js';
import type { Table } from '../schema.js';
import { findColumns, labelOf } from './columns.js';

/** Checks that a table can have the full-text index that it declares. */
export function checkFullText(table: Table, report: Report): void {
  const { name, fullText } = table.source;
  if (!fullText) return;
  const subject = `The fullText of ${name.value}`;
  findColumns(table, fullText.fields, subject, fullText.at, report)?.forEach((column, index) => {
    const { kind, codec, broken } = column.type;
    if (broken || (kind === 'text' && !codec)) return;
    const fault = codec ? 'has a codec' : 'is not text';
    report(
      'badOption',
      fullText.fields[index]!.at,
      `${subject} names ${labelOf(table, column)}, which ${fault}. Index string fields only. A generated field can give the text of another.`,
    );
  });
  if (table.key.length === 0)
    report(
      'badKey',
      fullText.at,
      `${name.value} has fullText, so it needs a key by which the index knows its rows. Add a field id, or mark one primaryKey.`,
    );
}
