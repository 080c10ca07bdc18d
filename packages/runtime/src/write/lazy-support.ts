import { markingCopierOf, unloadedFields } from '../entity/lazy.js';
import type { LazySupport } from '../model/definition.js';
import { planLoad } from './load.js';

/** Generated code puts this in the definition of a table with a lazy column, so that other bundles go without it. */
export const lazySupport: LazySupport = { planLoad, unloadedFields, copierOf: markingCopierOf };
