import type { Snapshot } from '../cursor/source.js';
import type { LocalExecutor } from '../database/local-executor.js';
import { invalidArgument } from '../errors.js';
import { show, withNoun } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import type { BoundSql } from '../model/parameters.js';
import { checkFunction } from '../query/arguments.js';
import type { Executor } from '../query/executor.js';
import { apply, valueNode, type ExpressionNode, type ParamNode } from '../query/nodes.js';
import { Param } from '../query/param.js';
import { firstOf } from '../query/query-results.js';
import type { QueryState } from '../query/query-state.js';
import { SelectQuery } from '../query/select-query.js';
import { toSql } from '../query/to-sql.js';
import { autoValue } from '../write/auto.js';
import { ReturningQuery } from '../write/returning.js';
import { DeleteQuery } from '../write/write-query.js';

type StatementNode = Parameters<typeof toSql>[0];

/** Stands where `make` is not called: `eq` and `ne` with null are other operators. */
const IS_NULL = Symbol();

/** A query's nodes, with holes where its arguments go. */
class Template<Node extends StatementNode> {
  readonly node: Node;
  private readonly params: readonly unknown[];
  private readonly holes: ParamNode[] = [];
  private readonly comparedHoles = new Set<ParamNode>();
  private readonly filler: ((parts: readonly unknown[]) => unknown) | undefined;

  constructor(node: Node, params: readonly unknown[]) {
    this.node = node;
    this.params = params;
    this.filler = this.fillerOf(node);
    const unused = params.findIndex((param) => !this.holes.some((hole) => hole.param === param));
    if (unused < 0) return;
    throw invalidArgument(
      `Parameter ${unused + 1} of prepare() is not in its query. It has no value yet, so JavaScript cannot branch or compute with it.`,
    );
  }

  /** What goes in each hole. A wrong argument fails here, as it would in the builder. */
  parts(args: readonly unknown[]): unknown[] {
    const { params, holes } = this;
    if (args.length < params.length)
      throw invalidArgument(
        `This prepared query takes ${withNoun(params.length, 'argument')}, not ${args.length}.`,
      );
    return holes.map((hole) => {
      const value = args[params.indexOf(hole.param)];
      return value === null && this.comparedHoles.has(hole) ? IS_NULL : hole.make(value as never);
    });
  }

  fill(parts: readonly unknown[]): Node {
    return (this.filler?.(parts) ?? this.node) as Node;
  }

  /**
   * Writes the SQL of `node` once, if the arguments cannot change it. The function that it returns gives the statement's
   * values, or nothing for parts that need other SQL after all.
   */
  compile(executor: Executor, node: StatementNode): Compiled | undefined {
    if (!executor.local || this.holes.some(({ gives }) => gives === 'part')) return undefined;
    const { sql, params } = toSql(node, {
      encodeDate: (executor as LocalExecutor).encodeDate,
      keepsParams: true,
    });
    const places = params.map((value) => this.holes.indexOf(value as never));
    const values = (parts: readonly unknown[]): SqlValue[] | undefined =>
      parts.includes(IS_NULL)
        ? undefined
        : places.map((at, index) => (at < 0 ? params[index] : parts[at]) as SqlValue);
    return { sql, values };
  }

  /** Undefined for a part with no holes, which every call shares. */
  private fillerOf(part: unknown): Template<Node>['filler'] {
    if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) return undefined;
    const node = part as ExpressionNode;
    if (node.kind === 'param') {
      if (node.param && !this.params.includes(node.param))
        throw invalidArgument(
          'This query has a parameter of another prepare(). Use those of its own function.',
        );
      const at = this.holes.push(node) - 1;
      return (parts) => (node.gives === 'value' ? valueNode(parts[at] as SqlValue) : parts[at]);
    }
    const inner = Object.entries(part).flatMap(([key, value]) => {
      const fill = this.fillerOf(value);
      return fill ? [[key, fill] as const] : [];
    });
    if (inner.length === 0) return undefined;
    const copy = (parts: readonly unknown[]): unknown => {
      const filled = (Array.isArray(part) ? [...part] : { ...part }) as Record<string, unknown>;
      for (const [key, fill] of inner) filled[key] = fill(parts);
      return filled;
    };
    if (node.kind !== 'operator' || !/^(eq|ne)$/.test(node.operator) || node.operands[1]!.kind !== 'param')
      return copy;
    const at = this.holes.length - 1;
    this.comparedHoles.add(this.holes[at]!);
    return (parts) => {
      const filled = copy(parts) as typeof node;
      return parts[at] === IS_NULL
        ? apply(node.operator === 'eq' ? 'isNull' : 'isNotNull', filled.operands[0]!)
        : filled;
    };
  }
}

interface Compiled {
  readonly sql: string;
  values(parts: readonly unknown[]): SqlValue[] | undefined;
}

interface Read {
  readonly query: SelectQuery<unknown, string, string, never, boolean>;
  readonly template: Template<QueryState['node']>;
  readonly first: Compiled | undefined;
  readonly all: Compiled | undefined;
  /** Kept for the reason that `keepQueryClasses` gives. */
  sample?: PreparedRead;
}

/** `first` and `all` go straight to their statements. For anything else, it fills in its nodes like any query. */
class PreparedRead extends SelectQuery<unknown, string, string, never> {
  private readonly prepared: Read;
  private readonly parts: readonly unknown[];
  private filled: QueryState | undefined = undefined;

  constructor(prepared: Read, parts: readonly unknown[]) {
    super(prepared.query.executor, prepared.query.state);
    this.prepared = prepared;
    this.parts = parts;
  }

  override get state(): QueryState {
    const { query, template } = this.prepared;
    return (this.filled ??= { ...query.state, node: template.fill(this.parts) });
  }

  override first(): never {
    const source = this.fetch(this.prepared.first, 'readFirst');
    return (source ? this.prepared.query.rowsOf(source)[0] : super.first()) as never;
  }

  override all(): never {
    const source = this.fetch(this.prepared.all, 'read');
    return (source ? this.prepared.query.rowsOf(source) : super.all()) as never;
  }

  private fetch(compiled: Compiled | undefined, method: 'read' | 'readFirst'): Snapshot | undefined {
    const values = compiled?.values(this.parts);
    return values && (this.executor as LocalExecutor).engine[method](compiled!.sql, values);
  }
}

/** Calls `build` once, with a `Param` for each of its parameters, and returns the function that takes their values. */
export function prepare(build: (...params: never[]) => unknown): (...args: unknown[]) => unknown {
  checkFunction(build, 'prepare');
  const params = Array.from({ length: build.length }, () => new Param());
  const query = build(...(params as never[]));
  if (query instanceof DeleteQuery || query instanceof ReturningQuery) return prepareWrite(query, params);
  if (!(query instanceof SelectQuery)) {
    // A client's call fails too, which this error explains.
    if (query instanceof Promise) query.catch(() => {});
    throw invalidArgument(
      `prepare()'s function returns a select, an update or a delete that it has not run, not ${show(query)}.`,
    );
  }
  const { node, executor } = query;
  const template = new Template(node, params);
  const direct = node.links.length === 0;
  const prepared: Read = {
    query: query as Read['query'],
    template,
    first: direct && typeof node.limit !== 'object' ? template.compile(executor, firstOf(node)) : undefined,
    all: direct ? template.compile(executor, node) : undefined,
  };
  prepared.sample = new PreparedRead(prepared, []);
  return (...args) => new PreparedRead(prepared, template.parts(args));
}

function prepareWrite(
  query: DeleteQuery<never> | ReturningQuery<unknown>,
  params: readonly unknown[],
): (...args: unknown[]) => unknown {
  const { executor } = query;
  const { entity } = query instanceof DeleteQuery ? query.state : query;
  let node = query.toNode();
  if (node.kind === 'update') {
    // An updatedAt column takes the time of each call.
    const set = node.set.map((change) => {
      const column = entity.$schema.columns.find(({ name }) => name === change.column)!;
      const value: ParamNode = { kind: 'param', gives: 'value', make: () => autoValue(column, new Date()) };
      return change.auto ? { ...change, value } : change;
    });
    node = { ...node, set };
  }
  const template = new Template(node, params);
  if (query instanceof ReturningQuery)
    return (...args) => {
      const parts = template.parts(args);
      return new ReturningQuery(executor, entity, query.returned, () => template.fill(parts));
    };
  const isOneStatement = node.kind === 'delete' || (!node.computed?.length && !node.conflict);
  const compiled = isOneStatement ? template.compile(executor, node) : undefined;
  return (...args) => {
    const parts = template.parts(args);
    return {
      run(): unknown {
        const values = compiled?.values(parts);
        if (values) return (executor as LocalExecutor).engine.run(compiled!.sql, values);
        return executor.perform(() => ({
          operations: [template.fill(parts)],
          finish: ([done]) => done!.count,
        }));
      },
      toSql: (): BoundSql => toSql(template.fill(parts)),
    };
  };
}
