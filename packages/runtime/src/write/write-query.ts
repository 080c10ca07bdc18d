import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { BoundSql } from '../model/parameters.js';
import { tableOf, type Column, type EntityClass, type TableClass, type TypeOf } from '../model/schema.js';
import { refuseSecond } from '../query/arguments.js';
import { explainWith, type Executor, type OperationPlan, type Reply } from '../query/executor.js';
import { termOf, type Condition } from '../query/expression.js';
import type { DeleteNode, ExpressionNode, UpdateConflict, UpdateNode } from '../query/nodes.js';
import { toSql } from '../query/to-sql.js';
import { addChanges, updateNode, type Changes } from './changes.js';
import { updateConflict } from './insert.js';
import { Returned, ReturningQuery, type ReturnedColumns, type ReturnedRow } from './returning.js';

export const UPDATE_RULES = ['abort', 'ignore', 'replace'] as const;

interface WriteState {
  readonly kind: 'update' | 'delete';
  readonly entity: EntityClass;
  readonly where: readonly ExpressionNode[];
  readonly set: ReadonlyMap<Column, ExpressionNode>;
  readonly allRows: boolean;
  readonly conflict: UpdateConflict | undefined;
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

  /**
   * Gives the changed rows in place of their number: as wrappers, or as a column or an object of columns. Call it last.
   *
   * @example db.update(PersonEntity).set({ visits: 0 }).where(P.visits.gt(9)).returning({ id: P._id }).all()
   */
  returning<Chosen extends true | ReturnedColumns<Class> = true>(
    columns?: Chosen,
    ...none: []
  ): ReturningQuery<ReturnedRow<Class, Chosen>, Remote> {
    refuseSecond(none.length > 0, 'returning', 'Put several columns in an object');
    const { entity } = this.state;
    const returned = new Returned(entity, columns === undefined ? true : columns);
    return new ReturningQuery(this.executor, entity, returned, () => ({
      ...this.toNode(),
      returning: returned.columns,
    }));
  }

  toSql(): BoundSql {
    return toSql(this.toNode());
  }

  /** SQLite's plan for finding the rows. It changes nothing. */
  explain(): Reply<Remote, string> {
    return explainWith(this.executor, () => this.toNode()) as Reply<Remote, string>;
  }

  /** @internal */
  toNode(): UpdateNode | DeleteNode {
    const { kind, where, set, allRows, conflict } = this.state;
    const schema = this.state.entity.$schema;
    const { entity, name: table } = schema.definition;
    if (where.length === 0 && !allRows) {
      throw new RowlensError(
        'MISSING_WHERE',
        `This would ${kind} every row of ${entity}. Add where(), or allRows() if that is meant.`,
      );
    }
    if (kind === 'delete') return { kind, table, alias: schema.name, where };
    if (set.size === 0) throw invalidArgument(`The update of ${entity} sets nothing. Give set() a value.`);
    const node = updateNode(schema, set, where);
    return conflict ? { ...node, conflict } : node;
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
    return this.copy({ set: addChanges(this.state.entity.$schema, changes, new Map(this.state.set)) });
  }

  /**
   * For a row whose new key or unique value is taken: fail, leave that row as it is, or delete the row in its way.
   *
   * @example db.update(MembershipEntity).set({ club: 'chess' }).where(M.club.eq('go')).onConflict('ignore').run()
   */
  onConflict(rule: UpdateConflict['rule']): this {
    if (!UPDATE_RULES.includes(rule))
      throw invalidArgument(`An update's onConflict is 'abort', 'ignore' or 'replace', not ${show(rule)}.`);
    return this.copy({ conflict: updateConflict(this.state.entity.$schema, rule) });
  }
}

export function writeState(kind: WriteState['kind'], entity: EntityClass): WriteState {
  tableOf(entity);
  return { kind, entity, where: [], set: new Map(), allRows: false, conflict: undefined };
}
