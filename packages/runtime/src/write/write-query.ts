import { RowlensError, invalidArgument } from '../errors.js';
import type { BoundSql } from '../model/parameters.js';
import type { Column, Schema, TableClass, TypeOf } from '../model/schema.js';
import type { Executor, OperationPlan, Reply } from '../query/executor.js';
import { operand, termOf, type Condition, type Operand } from '../query/expression.js';
import { valueNode, type DeleteNode, type ExpressionNode, type UpdateNode } from '../query/nodes.js';
import { toSql } from '../query/to-sql.js';
import { autoValue } from './auto.js';
import { computedColumns } from './computed.js';
import { givenFields } from './given-fields.js';
import { checkWritable } from './insert.js';

type Changes<Class extends TableClass, Row = TypeOf<Class, 'row'>> = {
  [Field in keyof Row & keyof TypeOf<Class, 'insert'>]?:
    Operand<Row[Field], TypeOf<Class, 'name'>> | undefined;
};

interface WriteState {
  readonly kind: 'update' | 'delete';
  readonly schema: Schema;
  readonly where: readonly ExpressionNode[];
  readonly set: ReadonlyMap<Column, ExpressionNode>;
  readonly allRows: boolean;
}

/** A DELETE, and the part that an UPDATE shares with it. Each call returns a new builder. */
export class DeleteQuery<Class extends TableClass, Remote extends boolean = false> {
  /** @internal */
  readonly state: WriteState;
  /** @internal */
  readonly executor: Executor;

  /** @internal */
  constructor(executor: Executor, state: WriteState) {
    this.executor = executor;
    this.state = state;
  }

  /** Repeated calls are ANDed. */
  where(condition: Condition<TypeOf<Class, 'name'>>): this {
    return this.copy({ where: [...this.state.where, termOf(condition, 'where').node] });
  }

  /** Says that every row is meant. Without it or a `where`, `run` refuses. */
  allRows(): this {
    return this.copy({ allRows: true });
  }

  /** Returns the number of changed rows. */
  run(): Reply<Remote, number> {
    const plan = (): OperationPlan<number> => ({
      operations: [this.toNode()],
      finish: ([done]) => done!.count,
    });
    return this.executor.perform(plan) as Reply<Remote, number>;
  }

  toSql(): BoundSql {
    return toSql(this.toNode());
  }

  /** @internal */
  toNode(): UpdateNode | DeleteNode {
    const { kind, schema, where, set, allRows } = this.state;
    const { entity, name: table } = schema.definition;
    if (where.length === 0 && !allRows) {
      throw new RowlensError(
        'MISSING_WHERE',
        `This would ${kind} every row of ${entity}. Add where(), or allRows() if that is meant.`,
      );
    }
    if (kind === 'delete') return { kind, table, alias: schema.name, where };
    if (set.size === 0) throw invalidArgument(`The update of ${entity} sets nothing. Give set() a value.`);
    return updateNode(schema, set, where);
  }

  /** @internal */
  protected copy(changes: Partial<WriteState>): this {
    const Builder = this.constructor as new (executor: Executor, state: WriteState) => this;
    return new Builder(this.executor, { ...this.state, ...changes });
  }
}

/** An UPDATE. */
export class UpdateQuery<Class extends TableClass, Remote extends boolean = false> extends DeleteQuery<
  Class,
  Remote
> {
  /** Values or expressions by field. `undefined` leaves a column as it is. */
  set(changes: Changes<Class>): this {
    const set = new Map(this.state.set);
    for (const [field, value] of Object.entries(givenFields(this.state.schema, changes))) {
      if (value === undefined) continue;
      const column = this.state.schema.column(field);
      checkWritable(column);
      set.set(column, operand(value, column).node);
    }
    return this.copy({ set });
  }
}

export function writeState(kind: WriteState['kind'], schema: Schema): WriteState {
  return { kind, schema, where: [], set: new Map(), allRows: false };
}

export function updateNode(
  schema: Schema,
  changes: ReadonlyMap<Column, ExpressionNode>,
  where: readonly ExpressionNode[],
  now?: Date,
  expect?: number,
): UpdateNode {
  const set: UpdateNode['set'][number][] = [];
  const computed: Column[] = [];
  for (const [column, value] of changes) {
    set.push({ column: column.name, value, auto: false });
    // These have passed through the column's encoder, or will.
    const checked =
      value.kind === 'value' ||
      value.kind === 'result' ||
      (value.kind === 'param' && value.gives === 'value');
    if (!checked) computed.push(column);
  }
  for (const column of schema.columns) {
    if (column.definition.auto === 'updatedAt' && !changes.has(column))
      set.push({
        column: column.name,
        value: valueNode(autoValue(column, (now ??= new Date()))),
        auto: true,
      });
  }
  const table = schema.definition.name;
  return {
    kind: 'update',
    table,
    alias: schema.name,
    set,
    where,
    computed: computedColumns(computed),
    expect,
  };
}
