import { lazyColumnsOf } from '../entity/lazy.js';
import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { Schema } from '../model/schema.js';
import { ColumnAttribute } from './attributes.js';
import { columnNode, type ResultColumn, type SelectNode } from './nodes.js';
import { checkInUnion, withNode, type QueryState } from './query-state.js';
import type { LinkSelection } from './selection.js';

/** The query with these columns of its entities added. */
export function including(state: QueryState, attributes: readonly unknown[]): QueryState {
  const { selection, node } = state;
  const added = (attributes.length > 0 ? attributes : [undefined]).map((attribute) => {
    const isSelected =
      attribute instanceof ColumnAttribute &&
      selection.kind === 'entities' &&
      selection.entities.some(({ $schema }) => $schema.name === attribute.schemas[0]!.name);
    if (isSelected) checkInUnion(state, attribute.fqName);
    if (isSelected) return { value: attribute.node, alias: attribute.fqName };
    const given = attribute instanceof ColumnAttribute ? attribute.fqName : show(attribute);
    throw invalidArgument(`including() takes columns of the selected entities, not ${given}.`);
  });
  return withNode(state, { columns: adding(node.columns, added) });
}

/** The select with the lazy columns of every entity that it reads whole, in its links too. `only` stays as it was chosen. */
export function withLazyColumns(
  node: SelectNode,
  schemas: readonly Schema[],
  links: readonly LinkSelection[] = [],
): SelectNode {
  const implied = new Set(node.columns.map(({ alias, implied }) => implied && alias));
  const added = schemas
    .filter(({ columns }) =>
      columns.every(({ fqName, definition }) => definition.lazy || implied.has(fqName)),
    )
    .flatMap((schema) =>
      lazyColumnsOf(schema).map(({ name, fqName }) => ({
        value: columnNode(schema.name, name),
        alias: fqName,
      })),
    );
  return {
    ...node,
    columns: adding(node.columns, added),
    links: node.links.map((link, at) => ({
      ...link,
      select: withLazyColumns(link.select, [links[at]!.entity.$schema], links[at]!.links),
    })),
  };
}

// At the end, because links count on the positions of the others.
function adding(columns: readonly ResultColumn[], added: readonly ResultColumn[]): ResultColumn[] {
  const all = [...columns];
  for (const column of added) if (!all.some(({ alias }) => alias === column.alias)) all.push(column);
  return all;
}
