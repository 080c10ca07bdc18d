import { invalidArgument } from '../../errors.js';
import { listOf, show } from '../../messages.js';
import { indexedColumns } from '../../model/full-text.js';
import type { Schema } from '../../model/schema.js';
import { checkOptionNames } from '../../option-checks.js';
import { ColumnAttribute } from '../attributes.js';
import { isParam } from '../expression.js';
import { columnNode, type OrderNode, type SourceNode } from '../nodes.js';
import type { QueryState } from '../query-state.js';
import { searchSql } from './search-sql.js';
import {
  RELEVANCE,
  parseExcerptName,
  type Excerpt,
  type SearchNode,
  type SearchOptions,
} from './search-types.js';

// On an order, or on its hole, so that `orderBy` replaces it.
const IMPLIED = { implied: true };

/** What `search` does. Some table of the query has `fullText`. */
export function withSearch(state: QueryState, text: unknown, given: unknown = {}): QueryState {
  const { node, scope } = state;
  const options = checkOptions(given);
  const owner = options.in && options.in[0]!.schemas[0];
  const at = scope.findIndex(({ name, definition }) => (owner ? name === owner.name : definition.fullText));
  const schema = scope[at];
  if (!schema)
    throw invalidArgument(`search() looks in ${owner!.name}, which this query lacks. Join it first.`);
  const join = node.joins[at - 1];
  const source = join?.source ?? node.from!;
  if (join?.left)
    throw invalidArgument(
      `search() keeps only the rows that match, so join ${schema.name} with join(), not leftJoin().`,
    );
  if (source.search)
    throw invalidArgument(`This query searches ${schema.name} already. Give one search() all the words.`);

  const columns = options.in?.map((column) => searchableName(schema, column));
  const excerpts = excerptsOf(state, schema);
  const sourceFor = (text: unknown): SourceNode => {
    if (typeof text !== 'string') throw invalidArgument(`search() takes a string, not ${show(text)}.`);
    // FTS5 would stop reading at a NUL.
    const search: SearchNode = {
      text: text.toWellFormed().replaceAll('\0', ' '),
      raw: options.syntax === 'fts5',
      columns,
      excerpts,
    };
    return { ...source, search, query: searchSql(schema, search) };
  };
  // In a prepared query, what depends on the text is a hole until it is run.
  const fromText = <Part>(make: (source: SourceNode) => Part): Part =>
    isParam(text) ? (text.later((value) => make(sourceFor(value)), 'part') as Part) : make(sourceFor(text));
  const searched = isParam(text)
    ? { ...source, search: fromText(({ search }) => search!), query: fromText(({ query }) => query!) }
    : sourceFor(text);

  const isEmpty = ({ search }: SourceNode): boolean => search!.text.trim() === '';
  const ranks = node.orderBy.length === 0 && (isParam(text) || !isEmpty(searched));
  // A hole cannot be left out. With no words it orders by the key, which needs no sort.
  const orderFor = (source: SourceNode): OrderNode => ({
    by: columnNode(schema.name, isEmpty(source) ? schema.key[0]!.name : RELEVANCE),
    descending: !isEmpty(source),
    ...IMPLIED,
  });
  return {
    ...state,
    node: {
      ...node,
      from: join ? node.from : searched,
      joins: node.joins.map((other) => (other === join ? { ...join, source: searched } : other)),
      orderBy: ranks ? [Object.assign(fromText(orderFor), IMPLIED)] : node.orderBy,
    },
  };
}

function checkOptions(given: unknown): SearchOptions {
  checkOptionNames(given as object, ['in', 'syntax'], 'search()');
  const { in: columns, syntax = 'text' } = given as SearchOptions;
  if (syntax !== 'text' && syntax !== 'fts5')
    throw invalidArgument(`The syntax of search() is 'text' or 'fts5', not ${show(syntax)}.`);
  const listsColumns =
    Array.isArray(columns) && columns.length > 0 && columns.every((item) => item instanceof ColumnAttribute);
  if (columns !== undefined && !listsColumns)
    throw invalidArgument(
      `The option in of search() is a list of one or more columns, not ${show(columns)}.`,
    );
  return given as SearchOptions;
}

function searchableName(schema: Schema, column: ColumnAttribute<unknown, string, unknown>): string {
  if (column.schemas[0]!.name !== schema.name)
    throw invalidArgument(`One search() looks in one entity, and ${column.fqName} is not of ${schema.name}.`);
  return checkIndexed(column);
}

/** Returns the column's SQL name. */
export function checkIndexed(attribute: ColumnAttribute<unknown, string, unknown>): string {
  const { name, field } = attribute;
  const [schema] = attribute.schemas;
  const { entity, fullText } = schema!.definition;
  if (fullText && indexedColumns(schema!).some((column) => column.name === name)) return name;
  const others = fullText ? `, which has ${listOf(fullText.fields)}` : '';
  throw invalidArgument(
    `${entity}.${field} is not indexed for search. Add it to the fullText of ${entity}${others}.`,
  );
}

/** The highlights and snippets of a table that the query selects. */
function excerptsOf({ node }: QueryState, schema: Schema): Excerpt[] {
  const names = node.columns.flatMap(({ value }) =>
    value.kind === 'column' && value.source === schema.name ? value.name : [],
  );
  return [...new Set(names)].flatMap((name) => parseExcerptName(name) ?? []);
}
