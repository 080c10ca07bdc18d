import type { SqlValue } from '../../model/decorators.js';
import { foldCase } from '../../sql/identifiers.js';
import { outlineStatements } from '../../sql/statements.js';
import type { TableOutline } from '../driver.js';
import type { Binding, NativeHandle } from './binding.js';

const MAX_EXPLAINED = 256;

/** What the upgrade guard asks of a file. It goes straight to the library, so that its reads are not guarded in turn. */
export class FileInspector {
  private readonly binding: Binding;
  private readonly handles = new Map<string, NativeHandle>();
  private readonly tablesBySql = new Map<string, readonly string[] | undefined>();

  constructor(binding: Binding) {
    this.binding = binding;
  }

  /** A statement that is prepared once. */
  handleOf(sql: string): NativeHandle {
    if (!this.handles.has(sql)) this.handles.set(sql, this.binding.prepare(sql).handle);
    return this.handles.get(sql)!;
  }

  forgetTables(): void {
    this.tablesBySql.clear();
  }

  /** The tables of the file that a statement reaches, also through views and triggers. Undefined if it does not compile. */
  tablesOf(sql: string): readonly string[] | undefined {
    const { tablesBySql } = this;
    if (tablesBySql.size >= MAX_EXPLAINED) tablesBySql.clear();
    if (!tablesBySql.has(sql)) tablesBySql.set(sql, this.explain(sql));
    return tablesBySql.get(sql);
  }

  private explain(sql: string): readonly string[] | undefined {
    let program: SqlValue[][];
    try {
      const values = outlineStatements(sql)
        .next()
        .value!.parameters.map(() => null);
      program = this.binding.prepare(`EXPLAIN ${sql}`).handle.all(...values);
    } catch {
      return undefined;
    }
    const pages = new Set<SqlValue | undefined>();
    for (const [, opcode, p1, p2, p3] of program) {
      if (/^(OpenRead|OpenWrite|ReopenIdx)$/.test(opcode as string) && p3 === 0n) pages.add(p2);
      else if (opcode === 'Clear' && p2 === 0n) pages.add(p1);
    }
    if (pages.size === 0) return [];
    const roots = this.handleOf('SELECT rootpage, tbl_name FROM main.sqlite_schema').all();
    return roots.filter(([page]) => pages.has(page)).map(([, table]) => foldCase(table as string));
  }

  readVersion(): SqlValue | undefined {
    return this.handleOf('PRAGMA main.user_version').get()![0];
  }

  readStoredSchema(): readonly TableOutline[] {
    if (!this.handleOf("SELECT 1 FROM main.sqlite_schema WHERE name = 'rowlens_schema'").get()) return [];
    const [format, schema] = this.handleOf('SELECT format, schema FROM main.rowlens_schema').get() ?? [];
    try {
      return format === 1n ? (JSON.parse(schema as string) as TableOutline[]) : [];
    } catch {
      // As with a later format, no recorded table can be shown to be unchanged.
      return [];
    }
  }
}
