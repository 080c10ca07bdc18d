// What the compiler must know as the runtime does: how SQL is read and written, how values are stored, and how
// messages are worded. Every build loads this, so it exports nothing from beyond sql/ and model/.
export { RowlensError } from './errors.js';
export { messageOf, rowCount, withNoun } from './messages.js';
export { toHex } from './model/bytes.js';
export { decodeDate, encodeDate, parseDate } from './model/dates.js';
export type { DateForm, SqlValue } from './model/decorators.js';
export { GENERATED_FORMAT, type Kind } from './model/definition.js';
export { SEARCH_PREFIX, nameInIndex, type Tokenizer } from './model/full-text.js';
export { schemaOf, type EntityClass } from './model/schema.js';
export { SQL_TYPES, affinityOf, type StorageClass } from './model/storage.js';
export { clausesOf, parseTable } from './sql/create-table.js';
export { foldCase, quote, quoteIfNeeded, textLiteral } from './sql/identifiers.js';
export { allNodes, itemsIn, splitAtCommas, sqlOf, topNodes, type SqlNode } from './sql/nesting.js';
export { outlineStatements } from './sql/statements.js';
export { tokenize, unquote, type Token } from './sql/tokens.js';
