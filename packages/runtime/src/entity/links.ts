import type { LoadedLink } from '../cursor/source.js';
import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { RelationshipDefinition } from '../model/definition.js';
import { identityOf } from '../model/lists.js';
import type { Lens } from './lens.js';
import { lens, wrap } from './wrap.js';
import type { Wrapper } from './wrapper.js';

type LinkValue = Wrapper | Wrapper[] | null;

export interface LinkState {
  /** Undefined once a change to the link has outdated what was loaded. */
  value: LinkValue | undefined;
  /** The members that the database is known to hold; undefined when the link was never loaded. */
  saved: readonly Wrapper[] | undefined;
}

/** Each parent key's first row, and for each row the next of the same parent, or -1. */
interface Chains {
  readonly first: Map<unknown, number>;
  readonly next: Int32Array;
}

const chainsByLink = /* @__PURE__ */ new WeakMap<LoadedLink, Chains>();

export function relationshipsIn(view: Lens): readonly RelationshipDefinition[] {
  return view.schema.definition.relationships ?? [];
}

export function membersOf(value: LinkValue | undefined): Wrapper[] {
  return Array.isArray(value) ? [...value] : value ? [value] : [];
}

/** A reused wrapper may be on another row by the time a client's call ends, or a transaction is undone. */
export function placeOf(view: Lens): () => boolean {
  const { source, row } = view;
  return () => view.source === source && view.row === row;
}

/** The edits that a wrapper has now and that one of `earlier` lacked. */
export function editsSince(view: Lens, ...earlier: Lens['edits'][]): Lens['edits'] {
  const later = [...(view.edits ?? [])].filter(([field, value]) =>
    earlier.some((edits) => edits?.get(field) !== value),
  );
  return later.length > 0 ? new Map(later) : undefined;
}

export function readLink(view: Lens, index: number): LinkValue {
  const value = linkState(view, index)?.value;
  if (value !== undefined) return value;
  const { entity } = view.schema.definition;
  const { field } = relationshipsIn(view)[index]!;
  const link = `${entity}Entity.Relationship.${field}`;
  throw new RowlensError(
    'LINK_NOT_LOADED',
    `${entity}.${field} is not loaded. Add .with(${link}) to the query, or call db.related(row, ${link}). On a new row, assign it.`,
  );
}

export function assignLink(view: Lens, index: number, value: unknown): void {
  const link = relationshipsIn(view)[index]!;
  if (Array.isArray(value) !== (link.kind === 'toMany') || value === undefined)
    throw wrongMember(view, link, value);
  checkMembers(view, link, membersOf(value as LinkValue));
  // An assignment decides the foreign key, even where a filter or a later edit made the loaded row no guide.
  const saved = link.ownsKey
    ? undefined
    : linkState(view, index)?.saved?.filter((member) => member !== value);
  (view.links ??= new Map()).set(index, { value: value as LinkValue, saved });
}

export function checkMembers(view: Lens, link: RelationshipDefinition, members: readonly Wrapper[]): void {
  const target = link.target().$schema.definition;
  for (const member of members) {
    if (member?.[lens]?.schema.definition !== target) throw wrongMember(view, link, member);
  }
}

/** A to-one link must not go on showing the old row after its foreign key was edited. */
export function dropLinksOver(view: Lens, column: number): void {
  if (!view.links && !view.source.links) return;
  const { field } = view.schema.columns[column]!;
  for (const link of relationshipsIn(view)) if (link.ownsKey && link.from === field) forgetLink(view, link);
}

/** Returns how to take that back, unless the link has changed since. */
export function forgetLink(view: Lens, link: RelationshipDefinition): () => void {
  const index = relationshipsIn(view).indexOf(link);
  const [before, forgotten] = [view.links?.get(index), { value: undefined, saved: undefined }];
  (view.links ??= new Map()).set(index, forgotten);
  return () => {
    if (view.links?.get(index) !== forgotten) return;
    if (before) view.links.set(index, before);
    else view.links.delete(index);
  };
}

export function availableLinks(view: Lens): [string, LinkValue][] {
  return relationshipsIn(view).flatMap(({ field }, index): [string, LinkValue][] => {
    const value = linkState(view, index)?.value;
    return value === undefined ? [] : [[field, value]];
  });
}

/** Wrappers for a loaded link are made when it is first read. */
export function linkState(view: Lens, index: number): LinkState | undefined {
  const known = view.links?.get(index);
  if (known) return known;
  const link = relationshipsIn(view)[index]!;
  const loaded = view.source.links?.find(
    ({ owner, field }) => owner === view.schema.name && field === link.field,
  );
  if (!loaded) return undefined;
  const { source, offset = 0, limit = Infinity } = loaded;
  const entity = link.target();
  const layout = source.shape.layoutOf(entity.$schema);
  const { first, next } = chainsOf(loaded);
  const saved: Wrapper[] = [];
  let row = first.get(identityOf(view.original(view.schema.column(link.from)))) ?? -1;
  for (let passed = 0; row >= 0 && saved.length < limit; row = next[row]!) {
    if (passed++ >= offset) saved.push(wrap(entity, source, row, layout));
  }
  const state = { value: link.kind === 'toMany' ? saved.slice() : (saved[0] ?? null), saved };
  (view.links ??= new Map()).set(index, state);
  return state;
}

function chainsOf(loaded: LoadedLink): Chains {
  const known = chainsByLink.get(loaded);
  if (known) return known;
  const { source } = loaded;
  const keyColumn = source.shape.names.length - 1;
  const chains: Chains = { first: new Map(), next: new Int32Array(source.rows.count) };
  for (let row = source.rows.count - 1; row >= 0; row--) {
    const key = identityOf(source.value(row, keyColumn));
    chains.next[row] = chains.first.get(key) ?? -1;
    chains.first.set(key, row);
  }
  chainsByLink.set(loaded, chains);
  return chains;
}

function wrongMember(view: Lens, link: RelationshipDefinition, value: unknown): RowlensError {
  const target = `${link.target().$schema.definition.entity}Entity`;
  const expected = link.kind === 'toMany' ? `an array of ${target}` : `a ${target}`;
  return invalidArgument(
    `${view.schema.definition.entity}.${link.field} takes ${expected}, not ${show(value)}.`,
  );
}
