// A full-text index with `content=` knows another table's rows by their rowids, and triggers keep it in step. A rebuild
// of that table fires none, and may change its rowids or its text. So the indexed rows are summed up before and after,
// and the index is filled again if they differ.
import { compileError } from '../catalog/broken-objects.js';
import { findNamed, findObject, readColumns, sameName } from '../catalog/catalog.js';
import { wordOf } from '../catalog/create-text.js';
import { quote } from '../sql/identifiers.js';
import { itemsIn, topNodes } from '../sql/nesting.js';
import { unquote } from '../sql/tokens.js';
import type { UpgradeContext } from './context.js';
import { Refusal } from './refusal.js';
import { mentions } from './table-text.js';

/** Call before `table` is dropped or renamed. Call the result once a table has that name again. */
export function watchFullText(context: UpgradeContext, table: string): () => void {
  const objects = context.objects();
  const indexes = objects.flatMap(({ name, sql }) => {
    if (!/^CREATE VIRTUAL.*\bfts[45]\b/is.test(sql)) return [];
    const items = itemsIn(topNodes(sql).at(-1));
    const option = (key: string): string | undefined =>
      items.flatMap(([word, sign, value]) =>
        value && sign!.text === '=' && wordOf(word!) === key ? unquote(value) : [],
      )[0];
    const content = findObject(objects, option('content') ?? '');
    if (!content || !(content.type === 'view' ? mentions(content.sql, table) : sameName(content.name, table)))
      return [];
    const stored = readColumns(context.db, content.name);
    const listed = items.flatMap(
      ([word, sign]) => (word && sign?.text !== '=' && findNamed(stored, unquote(word))) || [],
    );
    // FTS4 indexes every column when it lists none.
    const cells = [
      option('content_rowid') ?? 'rowid',
      ...(listed.length > 0 ? listed : stored).map(({ name }) => name),
    ];
    const rows = `SELECT ${cells.map((cell) => `hex(t.${quote(cell)})`).join(" || ' ' || ")} FROM ${quote(content.name)} t`;
    return { name, sql, rows, before: checksum(context, rows) };
  });
  return () => {
    for (const { name, sql, rows, before } of indexes) {
      const after = findObject(context.objects(), name)?.sql === sql ? checksum(context, rows) : undefined;
      if (before === undefined || after === undefined || after === before) continue;
      const refill = `INSERT INTO ${quote(name)} (${quote(name)}) VALUES ('rebuild')`;
      const fault = compileError(context.db, refill);
      if (!fault) context.db.exec(refill);
      // A plan runs on sql.js, which may lack a module that the application has.
      else if (!context.observer)
        throw new Refusal([
          `The rowids or the text of ${table} change, and its index ${name} cannot be filled again (${fault}). Upgrade with a driver that has it.`,
        ]);
    }
  };
}

/** The same for the same rows in any order. Undefined if they cannot be read, as when a column is gone. */
function checksum({ db }: UpgradeContext, rows: string): number | undefined {
  if (compileError(db, rows)) return undefined;
  const cursor = db.stream(rows);
  let sum = 0;
  while (cursor.moveToNext()) {
    const text = cursor.getValue(0) as string;
    let hash = 1;
    for (let at = 0; at < text.length; at++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(at), 0x5bd1e995);
    sum += hash;
  }
  cursor.close();
  return sum;
}
