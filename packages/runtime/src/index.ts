export { Attribute, Entity, Ignore, Query, Relationship, View } from './model/decorators.js';
export type { Codec, Int, SqlValue } from './model/decorators.js';
