// The run-time half of narrowing. The compiler proves which names an `each` callback reads from its row, and knows
// nothing of the model. Whether the other columns can be left out is decided here, from the query itself.
import { Wrapper } from '../entity/wrapper.js';
import type { EntityClass } from '../model/schema.js';
import { EMPTY_SELECT, apply, valueNode, type ExpressionNode, type SelectNode } from './nodes.js';
import { QueryResults } from './query-results.js';
import { withColumns, withNode, type QueryState } from './query-state.js';

/** The names that are read from one wrapper, or null if anything may be. */
type Reads = readonly string[] | null;

/** False when no column can be left out. */
type Changes = Pick<SelectNode, 'columns' | 'links'> | false;

// For the usual query, by the names read. Working the changes out takes as long as a lookup by key.
const changesByEntity = /* @__PURE__ */ new WeakMap<EntityClass, Map<string | undefined, Changes>>();

// SQLite rates a sort by its number of columns, in steps of this many. Another rating can mean another order of ties.
const SORT_COST_STEP = 30;

/**
 * The query with only the columns that are read, or the query itself if that could show. A row of one entity has one
 * list in `reads`. A tuple has one for each position, and at least two.
 */
export function narrow(query: unknown, ...reads: Reads[]): unknown {
  if (!(query instanceof QueryResults) || Object.hasOwn(query, 'each')) return query;
  const { state } = query;
  const { selection, node } = state;
  if (
    selection.kind !== 'entities' ||
    selection.plain ||
    // Both the choice and the chosen class may read any column.
    selection.choose ||
    selection.entities.length > 1 !== reads.length > 1 ||
    node.distinct ||
    node.groupBy.length + node.having.length > 0 ||
    (node.orderBy.length > 0 && node.columns.length > SORT_COST_STEP) ||
    // Their columns are computed, and computing one may fail.
    state.scope.some(({ definition }) => definition.kind !== 'table') ||
    hasRawSql(node)
  )
    return query;

  const { entities } = selection;
  const isOneWholeEntity =
    entities.length + node.joins.length + node.links.length === 1 &&
    node.columns.every(({ implied }) => implied);
  let known = isOneWholeEntity ? changesByEntity.get(entities[0]!) : undefined;
  if (isOneWholeEntity && !known) changesByEntity.set(entities[0]!, (known = new Map()));
  const key = reads[0]?.join('\0');
  const changes = known?.get(key) ?? findChanges(state, entities, reads);
  known?.set(key, changes);
  return changes ? new QueryResults(query.executor, withNode(state, changes)) : query;
}

function findChanges(state: QueryState, entities: readonly EntityClass[], reads: readonly Reads[]): Changes {
  const wanted = entities.flatMap((entity, position) => {
    const { [position]: fields = [] } = reads;
    const isKnown = fields && readsOnlyFields(entity, fields);
    return entity.$schema.columns
      .filter(({ field, definition }) => !isKnown || definition.generated || fields.includes(field))
      .map(({ fqName }) => fqName);
  });
  const all = state.node.columns;
  const { columns: kept, links } = withColumns(
    state,
    all.filter(({ alias, implied }) => !implied || wanted.includes(alias)),
  ).node;
  const columns = all.filter((column) => !kept.includes(column));

  // A statement that never names the other columns may get a covering index, and so another order. This names them
  // where they are never read. They are a subquery's columns because there a provider can withhold those that it hides.
  const naming = apply('exists', { kind: 'subquery', select: { ...EMPTY_SELECT, columns } });
  const unread = { value: apply('coalesce', valueNode(0), naming), alias: '$unread' };
  return columns.length > 0 && { columns: [...kept, unread], links };
}

/** Whether each name leads to a getter that the compiler wrote, and no code of the user's gets hold of the wrapper. */
function readsOnlyFields(entity: EntityClass, fields: readonly string[]): boolean {
  const base = Object.getPrototypeOf(entity) as EntityClass;
  // An alias has a schema of its own. A subclass shares its base's, and even its constructor could keep the wrapper.
  if (entity.$schema === base.$schema) return false;
  if ((base as unknown) !== Wrapper) return readsOnlyFields(base, fields);
  const { columns, relationships = [] } = entity.$schema.definition;
  return fields.every(
    (name) =>
      [columns, relationships].some((members) => members.some(({ field }) => field === name)) &&
      // A function that was put in the getter's place has another name.
      Object.getOwnPropertyDescriptor(entity.prototype, name)?.get?.name === `get ${name}`,
  );
}

/** Raw SQL may refer to a result column by its alias or its position. */
function hasRawSql({ columns, joins, where, groupBy, having, orderBy }: SelectNode): boolean {
  return (
    where.some(isRaw) ||
    groupBy.some(isRaw) ||
    having.some(isRaw) ||
    columns.some(({ value }) => isRaw(value)) ||
    joins.some(({ on }) => isRaw(on)) ||
    orderBy.some(({ by }) => isRaw(by))
  );
}

function isRaw(node: ExpressionNode): boolean {
  if (node.kind === 'operator') return node.operands.some(isRaw);
  return node.kind === 'subquery' ? hasRawSql(node.select) : node.kind === 'raw';
}
