import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import { QueryResults } from '../query/query-results.js';

export function checkQuery(query: unknown, caller: string): void {
  if (query instanceof QueryResults) return;
  throw invalidArgument(
    `${caller}() takes a query, not ${show(query)}. Pass db.select(…) itself, without all() or cursor().`,
  );
}

export function checkOptions<Options>(options: Options, caller: string): Options {
  if (options !== null) return options;
  throw invalidArgument(`The options of ${caller}() are an object, not null. Leave them out.`);
}
