import type { SqlValue } from '../model/decorators.js';
import { mapKeyOf } from '../model/lists.js';

/** Equal for two keys whose stored values are equal, so that a composite key can be the key of a Map. */
export function identityOf(key: readonly SqlValue[]): string {
  return JSON.stringify(key.map((part) => typeof part + String(mapKeyOf(part))));
}
