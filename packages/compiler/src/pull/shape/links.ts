// Gives each foreign key a link on both sides, and each junction table a link across it.
import {
  isDateType,
  isUnique,
  ownKey,
  type PulledForeignKey,
  type PulledLink,
  type PulledTable,
  type TableColumn,
} from '../pulled.js';
import { camelCase, memberNames, plural, splitWords } from './names.js';

interface Edge extends PulledForeignKey {
  readonly table: PulledTable;
  readonly column: TableColumn;
  /** What the target is to the row: `original language` for `originalLanguageId`. */
  readonly role: string[];
}

type AddLink = (owner: PulledTable, choices: string[][], link: Omit<PulledLink, 'fieldName'>) => void;

export function addLinks(tables: readonly PulledTable[]): void {
  const members = new Map(
    tables.map((table) => [table, memberNames(table.columns.map(({ fieldName }) => fieldName))]),
  );
  const add: AddLink = (owner, choices, link) =>
    owner.links.push({ ...link, fieldName: members.get(owner)!.claim(...choices.map(camelCase)) });
  const edges = tables.flatMap(edgesOf);

  for (const { table, column, target, role } of edges) {
    const noun = nounOf(target);
    const fuller = same(role.slice(-noun.length), noun) ? ['linked', ...role] : [...role, ...noun];
    add(table, [role, fuller], { type: target.className + (column.nullable ? ' | null' : ''), by: column });
  }
  for (const edge of edges) addReverse(edge, edges, add);
  for (const table of tables) {
    const pair = junctionPair(
      table,
      edges.filter((edge) => edge.table === table),
    );
    if (!pair) continue;
    addAcross(pair[0], pair[1], add);
    addAcross(pair[1], pair[0], add);
  }
}

function edgesOf(table: PulledTable): Edge[] {
  return table.columns.flatMap((column) => {
    const key = ownKey(table, column);
    if (!key) return [];
    const words = splitWords(column.fieldName);
    const suffixes = ['id', 'uuid', 'key', 'fk', splitWords(key.keys[0]!.fieldName).at(-1)];
    const role = suffixes.includes(words.at(-1)) ? words.slice(0, -1) : words;
    const noun = nounOf(key.target);
    // `artistid` has no seam to split at.
    const isPlain = role.length === 0 || role.join('') === `${noun.join('')}id`;
    return [{ ...key, table, column, role: isPlain ? noun : role }];
  });
}

function addReverse({ table, column, target, role }: Edge, edges: readonly Edge[], add: AddLink): void {
  const between = edges.filter(
    (edge) =>
      (edge.table === table && edge.target === target) || (edge.table === target && edge.target === table),
  );
  // Where `by` could also name a key of the link's own class, a link to one row would follow that key.
  const isShadowed = between.some(
    (edge) => edge.table === target && edge.column.fieldName === column.fieldName,
  );
  const isOne = isUnique(table, [column]) && !isShadowed;
  const noun = isOne ? nounOf(table) : plural(nounOf(table));
  const byRole = [...noun, 'by', ...role];
  const isObvious = table !== target && (between.length === 1 || same(role, nounOf(target)));
  const choices =
    table === target && same(role, ['parent'])
      ? [['children'], byRole]
      : isObvious
        ? [noun, byRole]
        : [byRole];
  add(target, choices, { type: table.className + (isOne ? ' | null' : '[]'), by: column });
}

/** Two foreign keys that identify a row together, or that are all it holds besides a key and dates. */
function junctionPair(table: PulledTable, edges: readonly Edge[]): [Edge, Edge] | undefined {
  const inKey = edges.filter(({ column }) => table.key.includes(column));
  if (table.key.length === 2 && inKey.length === 2) return inKey as [Edge, Edge];
  if (edges.length !== 2) return undefined;
  const pair = edges.map(({ column }) => column);
  if (pair.some((column) => isUnique(table, [column]))) return undefined;
  const isBare = table.columns.every((column) => pair.includes(column) || table.key.includes(column));
  const hasOnlyDates = table.columns.every((column) => pair.includes(column) || isDateType(column.type));
  return isUnique(table, pair) || isBare || hasOnlyDates ? (edges as [Edge, Edge]) : undefined;
}

function addAcross(near: Edge, far: Edge, add: AddLink): void {
  const { table } = near;
  const isMutual = near.target === far.target;
  const name = plural(isMutual ? far.role : nounOf(far.target));
  const keysToOwner = table.foreignKeys.filter(({ target }) => target === near.target);
  add(near.target, [name, [...name, 'via', ...nounOf(table)]], {
    type: `${far.target.className}[]`,
    through: table,
    by: keysToOwner.length > 1 ? near.column : undefined,
  });
}

function nounOf({ className }: PulledTable): string[] {
  return splitWords(className);
}

function same(a: readonly string[], b: readonly string[]): boolean {
  return a.join('') === b.join('');
}
