import { invalidArgument } from '../errors.js';
import type { Collation } from '../model/decorators.js';
import type { ExpressionNode, OrderNode } from './nodes.js';

export type OrderOptions = { nulls?: 'first' | 'last' | undefined; collate?: Collation | undefined };

/** One term of an ORDER BY. */
export class Ordering<Tables extends string = string> {
  declare readonly $tables: Tables;
  /** @internal */
  readonly node: OrderNode;

  /** @internal */
  constructor(by: ExpressionNode, descending: boolean, options?: OrderOptions) {
    const { nulls, collate } = options ?? {};
    if (
      ![undefined, 'first', 'last'].includes(nulls) ||
      ![undefined, 'binary', 'nocase', 'rtrim'].includes(collate)
    ) {
      throw invalidArgument(
        "An order takes nulls: 'first' or 'last', and collate: 'binary', 'nocase' or 'rtrim'.",
      );
    }
    this.node = { by, descending, nulls, collate };
  }
}
