// The steps that build a query. Each returns a new state and leaves the old one as it was.
import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import { ownsKey, type SchemaDefinition } from '../model/definition.js';
import { Schema, schemaOf, type EntityClass } from '../model/schema.js';
import { ValueType } from '../model/value-type.js';
import { foldCase, quoteIfNeeded } from '../sql/identifiers.js';
import { ForeignKey } from './attributes.js';
import { isParam, type Expression } from './expression.js';
import {
  EMPTY_SELECT,
  apply,
  columnNode,
  type ExpressionNode,
  type LinkNode,
  type ResultColumn,
  type SelectNode,
  type SourceNode,
} from './nodes.js';
import { resultColumnsOf, presenceAlias, resultColumn, selectionOf, type Selection } from './selection.js';

export interface QueryState {
  readonly selection: Selection;
  readonly node: SelectNode;
  /** What FROM and the joins hold, in order. */
  readonly scope: readonly Schema[];
}

/** Describes a table that is made of selects. To the rest of the builder it is a view. */
export interface DerivedDefinition extends SchemaDefinition {
  readonly source?: SourceNode;
  /** It is the FROM of a union or its kin, which no other may replace. */
  readonly compound?: boolean;
}

export function isCompound({ scope }: QueryState): boolean {
  return !!(scope[0]?.definition as DerivedDefinition | undefined)?.compound;
}

/** A union has only the columns that its queries select. */
export function checkInUnion(state: QueryState, fqName: string): void {
  if (
    !isCompound(state) ||
    state.scope.some(({ columns }) => columns.some((column) => column.fqName === fqName))
  )
    return;
  throw invalidArgument(`This union has no ${fqName}. Select it in both of its queries.`);
}

/** Refuses a column of a derived table if another table in `scope` has its name, and the reverse. SQL would read that one. */
export function checkNames(scope: readonly Schema[], term: Expression<unknown>): void {
  for (const read of term.schemas) {
    for (const own of scope) {
      if (read === own) continue;
      const [one, other] = [read.definition, own.definition] as [DerivedDefinition, DerivedDefinition];
      if (!(one.source ?? other.source) || other.compound || foldCase(read.name) !== foldCase(own.name))
        continue;
      throw invalidArgument(`Two tables of this query are both named ${own.name}. Give one another name.`);
    }
  }
}

const starts = /* @__PURE__ */ new WeakMap<EntityClass, QueryState>();

export function startQuery(targets: readonly unknown[]): QueryState {
  const [entity] = targets as EntityClass[];
  if (targets.length !== 1 || typeof entity !== 'function') return newQuery(targets);
  return starts.get(entity) ?? starts.set(entity, newQuery(targets)).get(entity)!;
}

function newQuery(targets: readonly unknown[]): QueryState {
  const named =
    typeof targets[0] === 'function' && schemaOf(targets[0] as EntityClass).definition.kind === 'query';
  const selection = selectionOf(named ? targets.slice(0, 1) : targets);
  const state = { selection, node: { ...EMPTY_SELECT, columns: resultColumnsOf(selection) }, scope: [] };
  if (selection.kind === 'entities')
    return withFrom(state, selection.entities[0]!.$schema, named ? targets[1] : undefined);
  const [only, ...others] = new Set(selection.fields.flatMap(({ expression }) => expression.schemas));
  return only && others.length === 0 && only.definition.kind !== 'query' ? withFrom(state, only) : state;
}

export function withNode(state: QueryState, changes: Partial<SelectNode>): QueryState {
  return { selection: state.selection, node: Object.assign({ ...state.node }, changes), scope: state.scope };
}

export function withFrom(state: QueryState, schema: Schema, params?: unknown): QueryState {
  if (state.node.joins.length > 0 || state.node.from?.search || isCompound(state))
    throw invalidArgument('from() comes before any join, search or union.');
  if (state.selection.kind !== 'entities')
    for (const { expression } of state.selection.fields) checkNames([schema], expression);
  return { ...withNode(state, { from: sourceOf(schema, params) }), scope: [schema] };
}

export function withJoin(
  state: QueryState,
  left: boolean,
  schema: Schema,
  on: ExpressionNode,
  params?: unknown,
): QueryState {
  if (!state.node.from) throw invalidArgument('A join on a condition needs from() first.');
  if (inScope(state, schema)) {
    throw invalidArgument(
      `${schema.name} is in this query already. Join it under another name: alias(entity, 'other').`,
    );
  }
  const { selection } = state;
  let source = sourceOf(schema, params);
  let { columns } = state.node;
  if (
    left &&
    selection.kind === 'entities' &&
    selection.entities.some((entity) => entity.$schema.name === schema.name)
  ) {
    const alias = presenceAlias(schema);
    const marked = alias !== schema.key[0]?.fqName;
    if (marked) source = { ...source, marked };
    columns = including(
      columns,
      marked ? { value: columnNode(schema.name, '$present'), alias } : resultColumn(schema, schema.key[0]!),
    );
  }
  const joins = [...state.node.joins, { left, source, on }];
  return { ...withNode(state, { columns, joins }), scope: [...state.scope, schema] };
}

/** Joins whichever end of the relationship the query lacks. */
export function withRelationship(
  start: QueryState,
  left: boolean,
  relationship: ForeignKey,
  as?: EntityClass,
): QueryState {
  const { owner, definition } = relationship;
  const target = schemaOf(as ?? relationship.target);
  if (target.definition !== relationship.target.$schema.definition) {
    throw invalidArgument(
      `${relationship.fqName} leads to ${relationship.target.$schema.name}, not to ${target.definition.name}.`,
    );
  }
  let state = start.node.from ? start : withFrom(start, owner);
  const forward = inScope(state, owner);
  if (!forward && !inScope(state, target)) {
    throw invalidArgument(`Neither end of ${relationship.fqName} is in this query. Join one of them first.`);
  }
  const [from, to] = [attribute(owner, definition.from), attribute(target, definition.to)];
  // The referenced key goes first, because its collation is the one that the foreign key uses.
  let on = ownsKey(definition) ? apply('eq', to, from) : apply('eq', from, to);
  if (definition.through) {
    let junction: Schema = definition.through.entity().$schema;
    // Callers have no way to give a junction another name.
    if (inScope(state, junction))
      junction = new Schema(junction.definition, quoteIfNeeded, `${junction.name}$${state.scope.length}`);
    const near = apply('eq', from, attribute(junction, definition.through.from));
    const far = apply('eq', to, attribute(junction, definition.through.to));
    state = withJoin(state, left, junction, forward ? near : far);
    on = forward ? far : near;
  }
  return withJoin(state, left, forward ? target : owner, on);
}

export function withLink(
  state: QueryState,
  link: ForeignKey,
  rows: SelectNode,
  selected: Selection,
): QueryState {
  const { selection, node } = state;
  const { owner, definition } = link;
  const { field, through } = definition;
  if (definition.kind === 'foreignKey') {
    throw invalidArgument(
      `${link.fqName} is a foreign key, with no field to load into. Declare a link with by: '${field}'.`,
    );
  }
  if (
    selection.kind !== 'entities' ||
    !selection.entities.some((entity) => entity.$schema.name === owner.name)
  ) {
    throw invalidArgument(
      `${link.fqName} loads onto ${owner.name}, which this query does not select. Nest it in that link's with().`,
    );
  }
  if (rows.groupBy.length > 0)
    throw invalidArgument(`The rows of ${link.fqName} cannot be grouped. Use a join.`);
  if (rows.from!.arms?.some(({ select }) => select.limit !== undefined || select.offset))
    throw invalidArgument(
      `A limit of ${link.fqName} counts for each parent only after its union. Move it there.`,
    );
  const from = owner.column(definition.from);
  checkInUnion(state, from.fqName);
  const columns = including(node.columns, resultColumn(owner, from));
  const junction = through?.entity().$schema;
  const loaded: LinkNode = {
    owner: owner.name,
    field,
    table: owner.definition.name,
    from: from.name,
    index: columns.findIndex(({ alias }) => alias === from.fqName),
    to: link.target.$schema.column(definition.to).name,
    ownsKey: definition.ownsKey ?? false,
    through: through && {
      table: junction!.name,
      from: junction!.column(through.from).name,
      to: junction!.column(through.to).name,
    },
    key: (junction ?? link.target.$schema).key.map(({ name }) => name),
    select: rows,
  };
  const { definition: target } = link.target.$schema;
  const entity =
    selected.kind === 'entities' && selected.entities.find(({ $schema }) => $schema.definition === target);
  const isOther = (_: unknown, at: number): boolean =>
    node.links[at]!.owner !== owner.name || node.links[at]!.field !== field;
  return {
    ...withNode(state, { columns, links: [...node.links.filter(isOther), loaded] }),
    selection: {
      ...selection,
      links: [
        ...(selection.links ?? []).filter(isOther),
        { entity: entity || link.target, links: selected.links, choose: selected.choose },
      ],
    },
  };
}

/** Narrows the columns to `chosen` and those that links and left joins depend on. */
export function withColumns(state: QueryState, chosen: readonly ResultColumn[]): QueryState {
  const { columns, links, joins } = state.node;
  const outer = state.scope.filter((_, index) => joins[index - 1]?.left).map(presenceAlias);
  const needed = columns.filter(
    ({ alias }, index) => outer.includes(alias) || links.some((link) => link.index === index),
  );
  const kept = [...chosen, ...needed].reduce<readonly ResultColumn[]>(including, []);
  const moved = links.map((link) => ({
    ...link,
    index: kept.findIndex(({ alias }) => alias === columns[link.index]!.alias),
  }));
  return withNode(state, { columns: kept, links: moved });
}

/** The schema of a generated class, or of a query that serves as a table. */
export function sourceArgument(value: unknown): Schema {
  const [column] = typeof value === 'object' && value ? (Object.values(value) as Expression<unknown>[]) : [];
  const schema = column?.schemas?.[0];
  return (schema?.definition as DerivedDefinition | undefined)?.source
    ? schema!
    : schemaOf(value as EntityClass);
}

/** What was given to `select`, where that is a column or an object of them. */
export function selectedColumns({ selection }: QueryState): unknown {
  if (selection.kind === 'entities')
    throw invalidArgument(
      'Order a query of an entity by its columns, as in orderBy(PersonEntity.Attribute.name).',
    );
  const { kind, fields } = selection;
  return kind === 'value'
    ? fields[0]!.expression
    : Object.fromEntries(fields.map(({ name, expression }) => [name, expression]));
}

export function relationshipArgument(value: unknown, method: string): ForeignKey {
  if (value instanceof ForeignKey) return value;
  throw invalidArgument(`${method}() takes a member of an entity's Relationship, not ${show(value)}.`);
}

export function attribute(schema: Schema, field: string): ExpressionNode {
  return columnNode(schema.name, schema.column(field).name);
}

function inScope({ scope }: QueryState, schema: Schema): boolean {
  return scope.some(({ name }) => foldCase(name) === foldCase(schema.name));
}

function including(columns: readonly ResultColumn[], column: ResultColumn): readonly ResultColumn[] {
  return columns.some(({ alias }) => alias === column.alias) ? columns : [...columns, column];
}

function sourceOf({ definition, name: alias }: Schema, given: unknown): SourceNode {
  const { kind, name, entity, parameters = [], statements, source } = definition as DerivedDefinition;
  if (kind !== 'query') return source ?? { name, alias };
  const values = (given ?? {}) as Record<string, unknown>;
  const unknown = Object.keys(values).find((key) => !parameters.some((parameter) => parameter.name === key));
  if (unknown !== undefined)
    throw invalidArgument(`${entity} has no parameter ${show(unknown)}. Leave it out.`);
  const entries = parameters.map((parameter): [string, SqlValue | SqlValue[]] => {
    const type = new ValueType(`The parameter ${parameter.name} of ${entity}`, parameter);
    const encode = (given: unknown): SqlValue | SqlValue[] => {
      const value = given === undefined && parameter.nullable ? null : given;
      if (!parameter.list) return type.encodeExact(value);
      if (!Array.isArray(value)) throw invalidArgument(`${type.label} takes an array, not ${show(value)}.`);
      return Array.from(value, (item) => type.encodeExact(item));
    };
    const value = values[parameter.name];
    return [parameter.name, isParam(value) ? (value.later(encode, 'part') as never) : encode(value)];
  });
  return { name, alias, query: { sql: statements[0]!, params: Object.fromEntries(entries) } };
}
