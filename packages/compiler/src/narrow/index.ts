// Narrowing lets `query.each(callback)` fetch only the columns that the callback reads. A host rewrites the call as
// `rowlens.narrow(query, ['id', 'name']).each(callback)`, and the runtime's `narrow` decides what to leave out.
//
// The names come from the text of the calling file alone, never from a type or another module. So no edit elsewhere
// can make them wrong, and no watcher or build cache has more to track. Types only choose the calls worth rewriting:
// `narrow` gives back unchanged whatever it has a doubt about.
export { mentionsEach } from './each-calls.js';
export { narrowCalls } from './emit-transformer.js';
export { findEdits, type Insertion } from './text-edits.js';
