// What crosses the port. Every message has a `rowlens` member, so the port can carry others too.
import type { StepNode } from '../query/executor.js';
import type { ListRequest } from '../query/list-feed.js';
import type { Operation, RawNode, SelectNode } from '../query/nodes.js';
import type { Lacking } from './plain-data.js';
import type { WireError } from './wire-errors.js';

export type ResourceAction = 'query' | 'insert' | 'bulkInsert' | 'update' | 'delete' | 'observe';
export type RouteAction = 'get' | 'post' | 'put' | 'delete' | 'observe';

export type Call =
  | { rowlens: 'perform' | 'watch'; operations: readonly Operation[] }
  // A provider from before lists were followed ignores `list`, `afresh` and `shift`, and its answers are still right.
  | { rowlens: 'observe'; select: SelectNode; list?: string }
  | ({ rowlens: 'perform'; list: string } & ListRequest)
  | { rowlens: 'batch'; steps: readonly StepNode[]; progress: boolean }
  | {
      rowlens: 'resource';
      action: ResourceAction;
      uri: string;
      values?: unknown;
      getters?: unknown;
      options?: object;
    }
  | { rowlens: 'route'; action: RouteAction; uri: string; body?: unknown; lacking?: Lacking }
  | { rowlens: 'query' | 'run'; statement: string | RawNode; params: unknown }
  | { rowlens: 'flush' };

export type Request = (Call & { id: string }) | { rowlens: 'stop'; id: string } | { rowlens: 'hello' };

/** A call gets any number of events, and ends with a result, an error or the client's `stop`. */
export type Response =
  | { rowlens: 'result' | 'event'; id: string; value: unknown }
  // `ongoing` marks the error of a subscription that goes on.
  | { rowlens: 'error'; id: string | undefined; error: WireError; ongoing?: boolean }
  | { rowlens: 'ready'; lifeline: string | undefined }
  | { rowlens: 'closed' };

export function isResponse(message: unknown): message is Response {
  const kind = (message as Response | null | undefined)?.rowlens;
  return ['result', 'event', 'error', 'ready', 'closed'].includes(kind as string);
}
