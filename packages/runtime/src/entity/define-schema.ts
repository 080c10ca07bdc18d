import type { SchemaDefinition } from '../model/definition.js';
import { definePlainSchema, type Schema, type SchemaTypes } from '../model/schema.js';
import { quoteIfNeeded } from '../sql/identifiers.js';
import { assignLink, readLink } from './links.js';

/** For any definition. It brings the code for links, and for names that need quotes. */
export function defineSchema<Types extends SchemaTypes>(definition: SchemaDefinition): Schema<Types> {
  return definePlainSchema({ ...definition, links: { read: readLink, assign: assignLink } }, quoteIfNeeded);
}
