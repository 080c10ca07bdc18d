import {
  ENTRY,
  hasRowidKey,
  indexedColumns,
  keyColumnName,
  nameInIndex,
  searchName,
} from '../../model/full-text.js';
import type { Schema } from '../../model/schema.js';
import { quote, textLiteral } from '../../sql/identifiers.js';
import type { SourceNode } from '../nodes.js';
import { matchOf, type Match } from './match-text.js';
import {
  MARK,
  MAX_WORDS,
  RELEVANCE,
  excerptName,
  type Excerpt,
  type ExcerptHead,
  type SearchNode,
} from './search-types.js';

// A trigram index counts a snippet in characters.
const LETTERS_PER_WORD = 6;

/** The SELECT of a table's matching rows. SQLite merges it into the query around it. */
export function searchSql(schema: Schema, search: SearchNode): NonNullable<SourceNode['query']> {
  const { name, fullText } = schema.definition;
  const searched = indexedColumns(schema).filter((column) => search.columns?.includes(column.name) ?? true);
  const index = quote(searchName(schema, 'index'));
  const { query, short } = matchFor(search, schema);
  const params: Record<string, string> = {};
  const conditions: string[] = [];

  let from = `${quote(name)} AS t`;
  if (query !== undefined) {
    // Columns go by name, here and in excerpts, because a later release may add to the index while this one runs.
    params['match'] = `{${searched.map(nameInIndex).map(quote).join(' ')}}: (${query})`;
    conditions.push(`${index}.${index} MATCH :match`);
    from = `${index} ${joinsFromIndex(schema)}`;
  }
  if (short.length > 0) {
    const holds = searched.map((column) => `t.${quote(column.name)} GLOB word.value`).join(' OR ');
    params['short'] = JSON.stringify(short.map((pattern) => `*${pattern}*`));
    conditions.push(`NOT EXISTS (SELECT 1 FROM json_each(:short) AS word WHERE (${holds}) IS NOT 1)`);
  }

  const excerptSql = ({ column, words }: Excerpt, at: number): string => {
    const number = `(SELECT cid FROM pragma_table_info(${textLiteral(searchName(schema, 'index'))}) WHERE name = ${textLiteral(nameInIndex({ name: column }))} COLLATE NOCASE)`;
    const marks = `${index}.${index}, ${number}, ${textLiteral(MARK)}, ${textLiteral(MARK)}`;
    const tokens = Math.min(MAX_WORDS, words! * (fullText!.tokenizer === 'trigram' ? LETTERS_PER_WORD : 1));
    const cell = (text: string, uncut: boolean): string => {
      const head: ExcerptHead = { short: searched.some(({ name }) => name === column) ? short : [], uncut };
      const parameter = `${uncut ? 'whole' : 'marked'}${at}`;
      params[parameter] = JSON.stringify(head) + MARK;
      return `:${parameter} || ${text}`;
    };
    const stored = `t.${quote(column)}`;
    if (query === undefined) return cell(stored, true);
    const marked = cell(words ? `snippet(${marks}, '…', ${tokens})` : `highlight(${marks})`, false);
    // FTS5 would leave out the text that follows a NUL, so such a field comes unmarked.
    return `iif(instr(${stored}, char(0)), ${cell(stored, true)}, ${marked})`;
  };
  // The minus also keeps a condition on the rank from reaching FTS5, which would read it as the name of a function.
  const relevance = `${query === undefined ? '0.0' : `-${index}.rank`} AS ${quote(RELEVANCE)}`;
  const columns = [
    't.*',
    relevance,
    ...search.excerpts.map((excerpt, at) => `${excerptSql(excerpt, at)} AS ${quote(excerptName(excerpt))}`),
  ];
  const where = conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
  return { sql: `SELECT ${columns.join(', ')} FROM ${from}${where}`, params };
}

function matchFor({ text, raw }: SearchNode, { definition }: Schema): Match {
  if (text.trim() === '') return { query: undefined, short: [] };
  return raw ? { query: text, short: [] } : matchOf(text, definition.fullText!.tokenizer);
}

// With the plus, SQLite cannot start from the table and ask the index about each row, which would repeat the search.
function joinsFromIndex(schema: Schema): string {
  const rowid = `+${quote(searchName(schema, 'index'))}.rowid`;
  const table = `JOIN ${quote(schema.definition.name)} AS t ON`;
  const key = schema.key.map(({ name }) => `t.${quote(name)}`);
  if (hasRowidKey(schema)) return `${table} ${key[0]} = ${rowid}`;
  const sameKey = key.map((column, at) => `${column} = k.${keyColumnName(at)}`).join(' AND ');
  return `JOIN ${quote(searchName(schema, 'keys'))} AS k ON k.${ENTRY} = ${rowid} ${table} ${sameKey}`;
}
