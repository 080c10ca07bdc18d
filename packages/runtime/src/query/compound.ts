import { invalidArgument } from '../errors.js';
import { attributesOf } from './attributes.js';
import { derive, derivedSchema, withArm } from './derived-schema.js';
import { EMPTY_SELECT, sameData, type ArmNode } from './nodes.js';
import { isCompound, startQuery, type QueryState } from './query-state.js';

type AnyQuery = { readonly state: QueryState };

/**
 * A union or its kin, as a select from the table that its arms make, so that every other clause can follow it. For
 * an entity, that table takes the entity's name, and the same columns, links and wrappers serve for it.
 */
export function compound(
  first: AnyQuery,
  operator: ArmNode['operator'],
  second: unknown,
  method: string,
): QueryState {
  const { selection, node } = first.state;
  let start = derive(first, method);
  const bare = { ...EMPTY_SELECT, columns: node.columns, from: node.from };
  // A chain stays flat. SQLite combines it from the left, as the calls do.
  if (
    isCompound(first.state) &&
    sameData(node, bare) &&
    node.from!.arms![0]!.select.columns.length === start.columns.length
  )
    start = { ...start, arms: node.from!.arms! };
  const added = derive(second, method);
  const [schema, other] = [first, second as AnyQuery].map(({ state: { selection } }) =>
    selection.kind === 'entities' ? selection.entities[0]!.$schema : undefined,
  );
  // A wrapper of one table would otherwise save a row of another.
  if (schema && schema.definition !== other?.definition)
    throw invalidArgument(
      `Both sides of ${method}() must select ${schema.definition.entity}. Otherwise, select objects of columns.`,
    );
  const both = withArm(start, operator, added, method);
  const from = { name: '', alias: schema?.name ?? 'union', arms: both.arms };
  const table = derivedSchema(both, from, true);
  if (schema) {
    const columns = node.columns.filter(({ alias }) => table.columns.some(({ fqName }) => fqName === alias));
    return { selection, node: { ...EMPTY_SELECT, columns, from }, scope: [table] };
  }
  const attributes = attributesOf<Record<string, unknown>>(table);
  return startQuery([selection.kind === 'value' ? attributes['value'] : attributes]);
}
