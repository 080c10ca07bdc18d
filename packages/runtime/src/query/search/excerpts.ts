// What a query can select of its search: highlights, snippets and relevance.
import { invalidArgument } from '../../errors.js';
import { show } from '../../messages.js';
import { schemaOf, type EntityClass } from '../../model/schema.js';
import { ValueType } from '../../model/value-type.js';
import { checkOptionNames } from '../../option-checks.js';
import { ColumnAttribute } from '../attributes.js';
import { Expression, NUMBER_TYPE } from '../expression.js';
import { columnNode } from '../nodes.js';
import type { NameOf } from '../query-types.js';
import { MAX_WORDS, RELEVANCE, excerptName } from './search-types.js';
import { textParts, type ExcerptCodec, type TextPart } from './text-parts.js';
import { checkIndexed } from './with-search.js';

// One for each number of words, because the arms of a union must share their codec.
const codecs: ExcerptCodec[] = [];

/**
 * A `fullText` field in parts, each a match of the query's `search` or not. Joined, they are the field's text.
 *
 * @example db.select({ id: N.id, title: highlight(N.title) }).search('cafe').all()
 */
export function highlight<Value extends string | null, Table extends string>(
  column: ColumnAttribute<Value, Table, unknown>,
): Expression<TextPart[] | Extract<Value, null>, Table> {
  return excerpt('highlight', column, undefined);
}

/**
 * Like `highlight`, but only the passage that matches best, with `…` where it is cut. It has 16 `words` unless told,
 * and at most 64.
 *
 * @example db.select({ id: N.id, body: snippet(N.body, { words: 10 }) }).search('cafe').all()
 */
export function snippet<Value extends string | null, Table extends string>(
  column: ColumnAttribute<Value, Table, unknown>,
  options: { words?: number | undefined } = {},
): Expression<TextPart[] | Extract<Value, null>, Table> {
  checkOptionNames(options, ['words'], 'snippet()');
  const { words = 16 } = options;
  if (!Number.isInteger(words) || words < 1 || words > MAX_WORDS)
    throw invalidArgument(`A snippet has from 1 to ${MAX_WORDS} words, not ${show(words)}.`);
  return excerpt('snippet', column, words);
}

/**
 * How well a row matches the query's `search`. Higher is better, and the number means nothing outside that one result.
 *
 * @example db.select(NoteEntity).search('cafe').orderBy(N.pinned.desc(), relevance(NoteEntity).desc())
 */
export function relevance<Class extends EntityClass>(entity: Class): Expression<number, NameOf<Class>> {
  const schema = schemaOf(entity);
  if (!schema.definition.fullText)
    throw invalidArgument(
      `${schema.definition.entity} has no fullText, so its rows have no relevance. Add that option.`,
    );
  return new Expression(columnNode(schema.name, RELEVANCE), NUMBER_TYPE, [schema]);
}

function excerpt<Value, Table extends string>(
  method: string,
  column: unknown,
  words: number | undefined,
): Expression<Value, Table> {
  if (!(column instanceof ColumnAttribute))
    throw invalidArgument(`${method}() takes a column, not ${show(column)}.`);
  const name = excerptName({ column: checkIndexed(column), words });
  const codec = (codecs[words ?? 0] ??= {
    excerpt: true,
    decode: (cell: string) => textParts(cell, words),
    encode(): never {
      throw new Error('it can only be selected');
    },
  });
  const type = new ValueType(`${method}(${column.fqName})`, {
    kind: 'text',
    nullable: true,
    codec: () => codec,
  });
  return new Expression(columnNode(column.schemas[0]!.name, name), type, column.schemas);
}
