import { RowlensError } from '../errors.js';
import { listOf } from '../messages.js';
import type { SourceNode } from '../query/nodes.js';
import { MAX_WORDS, RELEVANCE, excerptName, searcherOf, type Excerpt } from '../query/search/search-types.js';
import type { Exposed } from './exposure.js';
import { fields, flag, list, malformed, optional, text, whole } from './message-parts.js';

/**
 * Rebuilds a client's search, with the provider's own SQL. It looks only in the columns that are exposed. `added`
 * receives the names of the columns that the search adds, by the names that the client has for them.
 */
export function checkSearch(
  entity: Exposed,
  given: unknown,
  added: Map<string, string>,
): Pick<SourceNode, 'search' | 'query'> {
  const { schema } = entity;
  const node = fields(given, 'a search');
  const searcher = searcherOf(schema);
  const indexed = searcher?.fields.map((field) => schema.column(field)) ?? [];
  const exposed = indexed.filter((column) => entity.nameOf(column) !== undefined);
  const refuse = (message: string): never => {
    throw new RowlensError('NOT_EXPOSED', message);
  };
  if (exposed.length === 0) refuse(`The provider exposes no column of ${entity.name} that can be searched.`);
  const realName = (name: unknown): string => {
    const column = entity.column(text(name, 'a column'));
    if (exposed.includes(column)) return column.name;
    const names = listOf(exposed.map((other) => entity.nameOf(other)!));
    return refuse(
      `The provider cannot search ${entity.name}.${entity.nameOf(column)}. It can search ${names}.`,
    );
  };

  const raw = flag(node.raw, 'raw');
  // That syntax can name any column of the index.
  if (raw && exposed.length < indexed.length)
    refuse(`The provider refuses FTS5's syntax for ${entity.name}. Search for plain text.`);
  const columns =
    node.columns === undefined ? exposed.map(({ name }) => name) : list(node.columns, 'columns', realName);
  if (columns.length === 0) throw malformed('the columns of a search', 'at least one', 0);
  added.set(RELEVANCE, RELEVANCE);
  const excerpts = list(node.excerpts, 'excerpts', (item): Excerpt => {
    const { column, words: count } = fields(item, 'an excerpt');
    const words = optional(whole, count, 'words');
    if (words === 0 || words! > MAX_WORDS) throw malformed('words', `from 1 to ${MAX_WORDS}`, words);
    const excerpt = { column: realName(column), words };
    added.set(excerptName({ column: column as string, words }), excerptName(excerpt));
    return excerpt;
  });
  const search = { text: text(node.text, 'the text of a search'), raw, columns, excerpts };
  return { search, query: searcher!.searchSql(schema, search) };
}
