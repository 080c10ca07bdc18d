import { itemsIn, sqlOf, topNodes, type SqlNode } from '@rowlens/runtime/shared';
import { findNamed } from '@rowlens/runtime/tooling';
import { COLLATIONS } from '../../read/fields.js';
import type { PulledIndex, PulledTable, PulledTerm } from '../pulled.js';
import { namesOf, type Inspection } from './inspection.js';
import { oneLine } from './respell.js';
import { columnsKey } from './table-syntax.js';
import type { Tried } from './trial-database.js';

interface IndexInfo {
  readonly name: string;
  readonly unique: number;
  readonly origin: 'c' | 'u' | 'pk';
}

interface TermInfo {
  /** Null for an expression. */
  readonly name: string | null;
  readonly desc: number;
  readonly coll: string;
}

/** `statements` has the SQL of each CREATE INDEX, in the order of the schema. */
export function readIndexes(
  inspection: Inspection,
  table: PulledTable,
  statements: ReadonlyMap<string, string>,
): void {
  const { source, note, syntax } = inspection;
  const order = [...statements.keys()];
  const infos = source
    .all<IndexInfo>("SELECT * FROM pragma_index_list(?, 'main') ORDER BY name", table.name)
    .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));

  for (const { name, unique, origin } of infos) {
    const found = readIndex(inspection, table, name, statements.get(name) ?? '');
    if (typeof found === 'string') {
      if (origin !== 'pk')
        note(
          `${origin === 'c' ? `The index ${name}` : 'A UNIQUE constraint'} of ${table.name} is left out: ${found}.`,
        );
      continue;
    }
    if (origin === 'c') {
      const isUsable = name !== '' && !/^rowlens_/i.test(name);
      table.indexes.push({ ...found, unique: !!unique, name: isUsable ? name : undefined });
      continue;
    }
    const terms = found.terms.map(({ column, collate }) => ({ name: column!.name, collate }));
    const onConflict = syntax.get(table)!.uniqueConflicts.get(columnsKey(terms));
    // SQLite makes one index of a key and a UNIQUE constraint on the same columns.
    if (origin === 'pk') table.keyConflict ??= onConflict;
    if (origin === 'u') {
      table.unique.push({ ...found, unique: true, onConflict });
    } else if (table.key.some(({ nullable }) => nullable)) {
      note(
        `The key of ${table.name} holds NULL, which a model's key cannot. It is a UNIQUE constraint there.`,
      );
      table.unique.push({ ...found, unique: true, onConflict: table.keyConflict });
      table.key = [];
    } else if (found.terms.some(({ collate }) => collate)) {
      note(`The key of ${table.name} has a collation of its own. The model has a UNIQUE constraint with it.`);
      table.unique.push({ ...found, unique: true, onConflict: table.keyConflict });
    } else if (found.terms.some(({ descending }) => descending))
      note(`The key of ${table.name} is in descending order. The model's is ascending.`);
  }
}

/** The index, or why the model cannot have it. */
function readIndex(
  { source, trial }: Inspection,
  table: PulledTable,
  name: string,
  sql: string,
): Pick<PulledIndex, 'terms' | 'where'> | string {
  const nodes = topNodes(sql);
  const listIndex = nodes.findIndex(({ inner }) => inner);
  const written = itemsIn(nodes[listIndex]);
  const expression = (part: readonly SqlNode[]): Tried =>
    trial.expression(oneLine(sqlOf(sql, part)), table.name, namesOf(table.columns), 'AS');

  const terms: PulledTerm[] = [];
  const infos = source.all<TermInfo>(
    "SELECT * FROM pragma_index_xinfo(?, 'main') WHERE key ORDER BY seqno",
    name,
  );
  for (const [position, info] of infos.entries()) {
    const collation = info.coll.toLowerCase();
    if (!COLLATIONS.includes(collation)) return `only its own program knows the collation ${info.coll}`;
    const column = info.name === null ? undefined : findNamed(table.columns, info.name);
    const order = {
      descending: !!info.desc,
      collate: collation === (column?.collate ?? 'binary') ? undefined : collation,
    };
    if (info.name === null) {
      const tried = expression(withoutOrder(written[position]!));
      if (tried.fault !== undefined) return tried.fault;
      // SQLite takes a misspelt name in double quotes for text, and indexes that.
      if (/^'([^']|'')*'$/.test(tried.sql)) return `there is no column ${tried.sql}`;
      terms.push({ sql: tried.sql, ...order });
    } else if (!column) return `the model has no ${info.name}`;
    else if (!terms.some((term) => term.column === column)) terms.push({ column, ...order });
  }

  const condition = nodes.slice(listIndex + 2);
  if (condition.length === 0) return { terms };
  // Unlike a generated column, a condition may put the table's name before a column's.
  const tried = trial.expression(oneLine(sqlOf(sql, condition)), table.name, namesOf(table.columns));
  return tried.fault ?? { terms, where: tried.sql };
}

function withoutOrder(term: readonly SqlNode[]): readonly SqlNode[] {
  const rest = /^(ASC|DESC)$/.test(term.at(-1)!.word) ? term.slice(0, -1) : term;
  // After an operator, COLLATE belongs to the last operand and not to the index.
  const isWhole = rest.length === 3 || (rest.length === 4 && rest[1]!.inner);
  return isWhole && rest.at(-2)?.word === 'COLLATE' ? rest.slice(0, -2) : rest;
}
