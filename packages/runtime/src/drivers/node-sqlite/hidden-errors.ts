import { outlineStatements } from '../../sql/statements.js';
import type { Binding } from '../native/binding.js';

/** For a library whose `iterate` and `exec` hide errors. Its `all` and `get` report them. */
export function revealingErrors(binding: Binding): Binding {
  const isSelect = (sql: string): boolean =>
    /^(SELECT|VALUES)$/.test(outlineStatements(sql).next().value!.verb);
  return {
    ...binding,
    prepare(sql) {
      const prepared = binding.prepare(sql);
      const { handle } = prepared;
      if (!isSelect(sql)) handle.iterate = (...values) => handle.all(...values).values();
      return prepared;
    },
    // A SELECT may be too long for `all`, or endless. So once it seems complete, SQLite computes its cells again.
    checkEnd(sql, columnCount, values) {
      if (!isSelect(sql)) return;
      const columns = Array.from({ length: columnCount }, (_, column) => `c${column}`);
      const again = `WITH rowlens_rows(${columns.join()}) AS (${sql})
        SELECT 1 FROM (SELECT * FROM rowlens_rows LIMIT -1 OFFSET 0) WHERE '' IN (${columns.map((column) => `typeof(${column})`).join()})`;
      binding.prepare(again).handle.get(...values);
    },
    exec(script) {
      for (const { start, end } of outlineStatements(script))
        binding.prepare(script.slice(start, end)).handle.all();
    },
  };
}
