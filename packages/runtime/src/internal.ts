// What generated code calls. Not public: it changes together with the compiler.
export { lens } from './entity/lens.js';
export { Wrapper } from './entity/wrapper.js';
export { defineSchema, type NamedQuery, type Table, type View } from './model/schema.js';
export {
  attributesOf,
  relationshipsOf,
  type Attributes,
  type ForeignKey,
  type Link,
} from './query/attributes.js';
