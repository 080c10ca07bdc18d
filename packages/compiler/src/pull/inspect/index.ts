import { SEARCH_PREFIX, foldCase } from '@rowlens/runtime/shared';
import type { SchemaObject } from '@rowlens/runtime/tooling';
import { VIRTUAL_MARK } from '../input/apply-script.js';
import type { Note, PulledTable, PulledView } from '../pulled.js';
import { Sqlite } from '../sqlite.js';
import { settleColumns } from './column-types.js';
import { readForeignKeys } from './foreign-keys.js';
import { readFullText } from './full-text.js';
import { readIndexes } from './indexes.js';
import type { Inspection } from './inspection.js';
import { readTable } from './tables.js';
import { TrialDatabase } from './trial-database.js';
import { readViews } from './views.js';

const INTERNAL = /^(sqlite|rowlens)_/i;
// The tables in which a module keeps the data of a virtual table, by what follows its name.
const SHADOWS: [RegExp, string[]][] = [
  [/\bUSING\W+fts[34]/i, ['content', 'segments', 'segdir', 'docsize', 'stat']],
  [/\bUSING\W+fts5/i, ['content', 'data', 'idx', 'docsize', 'config']],
  [/\bUSING\W+(rtree|geopoly)/i, ['node', 'parent', 'rowid']],
];

export async function inspect(
  source: Sqlite,
  note: Note,
): Promise<{ tables: PulledTable[]; views: PulledView[] }> {
  const rows = source.all<SchemaObject>(
    'SELECT type, name, tbl_name AS owner, sql FROM main.sqlite_schema WHERE sql IS NOT NULL ORDER BY rowid',
  );
  const ofType = (type: string): SchemaObject[] =>
    rows.filter((row) => row.type === type && !INTERNAL.test(row.owner));
  const virtual = ofType('table').filter(isVirtualOrStandIn);
  const shadows = new Set(virtual.flatMap(shadowsOf));
  const plain = ofType('table').filter((row) => !virtual.includes(row) && !shadows.has(foldCase(row.name)));

  const trial = new TrialDatabase(await Sqlite.open());
  try {
    const inspection: Inspection = { source, trial, note, evidence: new Map(), syntax: new Map() };
    const tables = plain.flatMap((row) => readTable(inspection, row) ?? []);
    const indexSql = new Map(ofType('index').map(({ name, sql }) => [name, sql]));
    for (const table of tables) readIndexes(inspection, table, indexSql);
    readForeignKeys(inspection, tables);
    settleColumns(inspection, tables);
    readFullText(inspection, tables, rows.filter(isVirtualOrStandIn));
    const views = readViews(inspection, tables, ofType('view'));

    const reserved = rows.filter(({ type, name }) => /table|view/.test(type) && isUsersReserved(name));
    for (const [what, left] of [
      ['Virtual tables', virtual],
      ['Triggers', ofType('trigger').filter(({ name }) => !name.startsWith(SEARCH_PREFIX))],
      ['Names that begin with rowlens_', reserved],
    ] as const)
      if (left.length > 0)
        note(
          `${what} stay in the database but not in the model: ${left.map(({ name }) => name).join(', ')}.`,
        );
    return { tables, views };
  } finally {
    await trial.database.close();
  }
}

function isVirtualOrStandIn({ type, sql }: SchemaObject): boolean {
  return type === 'table' && (/^CREATE\s+VIRTUAL/i.test(sql) || sql.includes(`"${VIRTUAL_MARK}"`));
}

function shadowsOf({ name, sql }: SchemaObject): string[] {
  const suffixes = SHADOWS.find(([module]) => module.test(sql))?.[1] ?? [];
  // With `content=`, the text is in a table of the user's own.
  const isOwn = (suffix: string): boolean => suffix !== 'content' || !/\bcontent\s*=/i.test(sql);
  return suffixes.filter(isOwn).map((suffix) => foldCase(`${name}_${suffix}`));
}

function isUsersReserved(name: string): boolean {
  return /^rowlens_/i.test(name) && name !== 'rowlens_schema' && !name.startsWith(SEARCH_PREFIX);
}
