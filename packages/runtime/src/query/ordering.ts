import { invalidArgument } from '../errors.js';
import type { Collation } from '../model/decorators.js';
import type { Expression, TablesOf } from './expression.js';
import type { OrderNode } from './nodes.js';

export type OrderOptions = { nulls?: 'first' | 'last' | undefined; collate?: Collation | undefined };

export type OrderedTables<Order> = Order extends Ordering<infer Tables> ? Tables : TablesOf<Order>;

/** One term of an ORDER BY. */
export class Ordering<Tables extends string = string> {
  declare readonly $tables: Tables;
  /** @internal */
  readonly node: OrderNode;
  /** @internal */
  declare readonly by: Expression<unknown>;

  /** @internal */
  constructor(by: Expression<unknown>, descending: boolean, options?: OrderOptions) {
    const { nulls, collate } = options ?? {};
    if (
      ![undefined, 'first', 'last'].includes(nulls) ||
      ![undefined, 'binary', 'nocase', 'rtrim'].includes(collate)
    ) {
      throw invalidArgument(
        "An order takes nulls: 'first' or 'last', and collate: 'binary', 'nocase' or 'rtrim'.",
      );
    }
    this.by = by;
    this.node = { by: by.node, descending, nulls, collate };
  }
}
