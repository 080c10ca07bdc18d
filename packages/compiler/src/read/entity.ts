import type TS from 'typescript';
import type { EntityClass, ForeignKey, FullText, Index, IndexTerm, Text } from '../model.js';
import { entriesOf } from './constants.js';
import { rangeOf, type Context } from './context.js';
import { COLLATIONS, CONFLICT_RULES, readForeignKeyRules } from './fields.js';
import type { OptionReader } from './options.js';

type EntityOptions = Omit<EntityClass, 'id' | 'kind' | 'name' | 'doc' | 'fields' | 'links'>;

export function readEntityOptions(context: Context, options: OptionReader): EntityOptions {
  return {
    sqlName: options.text('name'),
    primaryKey: options.texts('primaryKey'),
    indexes: options.list('indexes', (node) => readIndex(context, options, 'indexes', node)) ?? [],
    unique: options.list('unique', (node) => readIndex(context, options, 'unique', node)) ?? [],
    foreignKeys: options.list('foreignKeys', (node) => readForeignKey(options.nested(node), node)) ?? [],
    checks: options.texts('checks') ?? [],
    fullText: readFullText(context, options),
    withoutRowid: options.flag('withoutRowid') ?? false,
    strict: options.flag('strict') ?? false,
    renamedFrom: options.textOrTexts('renamedFrom'),
  };
}

function readFullText(context: Context, parent: OptionReader): FullText | undefined {
  const node = parent.node('fullText');
  if (!node) return undefined;
  const at = rangeOf(node);
  let complete = true;
  const readField = (item: TS.Expression): Text | undefined => {
    const field = parent.text('each field of fullText', item);
    complete &&= !!field;
    return field;
  };
  if (!entriesOf(context, node)) {
    const fields = parent.list('fullText', readField);
    return fields && complete ? { at, fields } : undefined;
  }
  const options = parent.nested(node);
  options.require('fields', at);
  const fields = options.list('fields', readField);
  const tokenizer = options.oneOf('tokenizer', ['unicode61', 'porter', 'trigram']);
  options.finish('fullText');
  return fields && complete ? { at, fields, tokenizer } : undefined;
}

function readIndex(
  context: Context,
  parent: OptionReader,
  key: 'indexes' | 'unique',
  node: TS.Expression,
): Index | undefined {
  const at = rangeOf(node);
  let complete = true;
  const readTerm = (item: TS.Expression): IndexTerm | undefined => {
    const term = readIndexTerm(context, parent, key, item);
    complete &&= !!term;
    return term;
  };
  if (!entriesOf(context, node)) {
    const terms = parent.list(`each entry of ${key}`, readTerm, node);
    return terms && complete ? { at, terms } : undefined;
  }
  const options = parent.nested(node);
  options.require('fields', at);
  const terms = options.list('fields', readTerm);
  const rest =
    key === 'unique'
      ? { onConflict: options.oneOf('onConflict', CONFLICT_RULES) }
      : { name: options.text('name'), unique: options.flag('unique'), where: options.text('where') };
  options.finish(`an entry of ${key}`);
  return terms && complete ? { at, terms, ...rest } : undefined;
}

function readIndexTerm(
  context: Context,
  parent: OptionReader,
  key: 'indexes' | 'unique',
  node: TS.Expression,
): IndexTerm | undefined {
  if (!entriesOf(context, node)) {
    const text = parent.text(`each field of ${key}`, node);
    return text && { text };
  }
  const options = parent.nested(node);
  const isSql = key === 'indexes' && !!options.node('sql');
  if (!isSql) options.require('field', rangeOf(node));
  const text = options.text(isSql ? 'sql' : 'field');
  const order = { descending: options.flag('descending'), collate: options.oneOf('collate', COLLATIONS) };
  options.finish(`a field of ${key}`);
  return text && { text, isSql, ...order };
}

function readForeignKey(options: OptionReader, node: TS.Expression): ForeignKey | undefined {
  const at = rangeOf(node);
  options.require('fields', at);
  options.require('table', at);
  const fields = options.texts('fields');
  const table = options.classReference('table');
  const rest = { keys: options.texts('keys'), index: options.flag('index'), ...readForeignKeyRules(options) };
  options.finish('an entry of foreignKeys');
  return fields && table && { at, fields, table, ...rest };
}
