import type { Database } from '../api/database.js';
import { RowlensError, invalidArgument } from '../errors.js';
import { listOf, show } from '../messages.js';
import { schemaOf, type EntityClass } from '../model/schema.js';
import type { Address } from './uri.js';

type NamesIn<Pattern extends string> = Pattern extends `${infer Head}/${infer Rest}`
  ? NamesIn<Head> | NamesIn<Rest>
  : Pattern extends `:${infer Name}`
    ? Name
    : never;

/** What a controller is given. It comes from a client, so check `params`, `query` and `body` before use. */
export interface RouteRequest<Pattern extends string = string> {
  readonly db: Database;
  /** The `:name` parts of the path, decoded. */
  readonly params: Readonly<Record<string extends Pattern ? string : NamesIn<Pattern>, string>>;
  readonly query: URLSearchParams;
  readonly body: unknown;
}

/** Answers a route. A method returns a query, a cursor, wrappers or plain data, or a promise of one. */
export interface Controller<Pattern extends string = string> {
  get?(request: RouteRequest<Pattern>): unknown;
  post?(request: RouteRequest<Pattern>): unknown;
  put?(request: RouteRequest<Pattern>): unknown;
  delete?(request: RouteRequest<Pattern>): unknown;
  /** Tables and views whose changes the route's observers are told of. */
  readonly reads?: readonly EntityClass[];
}

export const METHODS = ['get', 'post', 'put', 'delete'] as const;

interface Match {
  readonly pattern: string;
  readonly controller: Controller;
  readonly params: Record<string, string>;
}

export class Router {
  private readonly routes: { pattern: string; parts: string[]; controller: Controller }[];

  constructor(controllers: Readonly<Record<string, Controller>> = {}) {
    if (controllers === null) throw invalidArgument('routes is an object of controllers by path, not null.');
    this.routes = Object.entries(controllers).map(([pattern, controller]) => {
      if (!METHODS.some((method) => typeof controller?.[method] === 'function'))
        throw invalidArgument(`The controller of ${pattern} needs one of ${listOf(METHODS)}.`);
      if (typeof (controller.reads ?? []).forEach !== 'function')
        throw invalidArgument(
          `The reads of ${pattern} are an array of entities, not ${show(controller.reads)}.`,
        );
      controller.reads?.forEach((entity) => schemaOf(entity));
      return { pattern, parts: pattern.replace(/^\//, '').split('/'), controller };
    });
    // A fixed segment goes before a parameter, so that `people/new` is not taken for `people/:id`.
    const rank = (parts: string[]): string => parts.map((part) => (part[0] === ':' ? 1 : 0)).join('');
    this.routes.sort((a, b) => rank(a.parts).localeCompare(rank(b.parts)));
  }

  match({ segments }: Address): Match {
    const route = this.routes.find(
      ({ parts }) =>
        parts.length === segments.length &&
        parts.every((part, index) => (part[0] === ':' ? segments[index] !== '' : part === segments[index])),
    );
    if (!route) {
      const patterns = listOf(this.routes.map(({ pattern }) => pattern));
      throw new RowlensError(
        'NOT_EXPOSED',
        `No route matches ${show(segments.join('/'))}. The provider has ${patterns}.`,
      );
    }
    const entries = route.parts.flatMap((part, index) =>
      part[0] === ':' ? [[part.slice(1), segments[index]]] : [],
    );
    return { ...route, params: Object.fromEntries(entries) as Record<string, string> };
  }
}

interface RouteObserver {
  readonly segments: readonly string[];
  changed(): void;
}

// By database, because each port has a provider of its own and a change concerns them all.
const observersOf = /* @__PURE__ */ new WeakMap<Database, Set<RouteObserver>>();

export function observeRoute(db: Database, observer: RouteObserver): () => void {
  const observers = observersOf.get(db) ?? new Set();
  observersOf.set(db, observers.add(observer));
  return () => void observers.delete(observer);
}

/** Tells the observers of this path, of the paths above it and of those below it. */
export function notifyRoute(db: Database, { segments }: Address): void {
  for (const observer of observersOf.get(db) ?? []) {
    if (observer.segments.every((part, index) => index >= segments.length || part === segments[index]))
      observer.changed();
  }
}
