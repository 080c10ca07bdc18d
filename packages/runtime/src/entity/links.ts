import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { RelationshipDefinition } from '../model/definition.js';
import { changeLens } from './copies.js';
import type { Lens } from './lens.js';
import { lens } from './wrap.js';
import type { Wrapper } from './wrapper.js';

type LinkValue = Wrapper | Wrapper[] | null;

export interface LinkState {
  /** Undefined once a change to the link has outdated what was loaded. */
  value: LinkValue | undefined;
  /** The members that the database is known to hold; undefined when the link was never loaded. */
  saved: readonly Wrapper[] | undefined;
}

export function relationshipsIn(rowLens: Lens): readonly RelationshipDefinition[] {
  return rowLens.schema.definition.relationships ?? [];
}

export function membersOf(value: LinkValue | undefined): Wrapper[] {
  return Array.isArray(value) ? [...value] : value ? [value] : [];
}

/**
 * Returns a test of whether the wrapper is still on the row that it is on now. A reused wrapper may have moved on by
 * the time a client's call ends, or a transaction is undone.
 */
export function rememberRow(wrapper: Wrapper): () => boolean {
  const { source, row } = wrapper[lens];
  return () => wrapper[lens].source === source && wrapper[lens].row === row;
}

/** The edits that a wrapper has now and that one of `earlier` lacked. */
export function editsSince(rowLens: Lens, ...earlier: Lens['edits'][]): Lens['edits'] {
  const later = [...(rowLens.edits ?? [])].filter(([field, value]) =>
    earlier.some((edits) => edits?.get(field) !== value),
  );
  return later.length > 0 ? new Map(later) : undefined;
}

export function readLink(rowLens: Lens, index: number): LinkValue {
  const value = linkState(rowLens, index)?.value;
  if (value !== undefined) return value;
  const { entity } = rowLens.schema.definition;
  const { field } = relationshipsIn(rowLens)[index]!;
  const link = `${entity}Entity.Relationship.${field}`;
  throw new RowlensError(
    'LINK_NOT_LOADED',
    `${entity}.${field} is not loaded. Add .with(${link}) to the query, or call db.related(row, ${link}). On a new row, assign it.`,
  );
}

/** Sets a link's value, after checking it. The next save writes the change. */
export function assignLink(rowLens: Lens, index: number, value: unknown): void {
  const link = relationshipsIn(rowLens)[index]!;
  if (Array.isArray(value) !== (link.kind === 'toMany') || value === undefined)
    throw wrongMember(rowLens, link, value);
  checkMembers(rowLens, link, membersOf(value as LinkValue));
  // An assigned member is always written as linked, even if it was among those loaded: a filter or a later edit may
  // have made that list wrong.
  const saved = link.ownsKey
    ? undefined
    : linkState(rowLens, index)?.saved?.filter((member) => member !== value);
  (rowLens.links ??= new Map()).set(index, { value: value as LinkValue, saved });
}

export function checkMembers(rowLens: Lens, link: RelationshipDefinition, members: readonly Wrapper[]): void {
  const target = link.target().$schema.definition;
  for (const member of members) {
    if (member?.[lens]?.schema.definition !== target) throw wrongMember(rowLens, link, member);
  }
}

/** Marks the to-one links over an edited foreign key as not loaded, so that they do not go on showing the old row. */
export function forgetLinksUsing(rowLens: Lens, column: number): void {
  if (!rowLens.links && !rowLens.source.links) return;
  const { field } = rowLens.schema.columns[column]!;
  relationshipsIn(rowLens).forEach(({ ownsKey, from }, index) => {
    if (ownsKey && from === field) (rowLens.links ??= new Map()).set(index, notLoaded());
  });
}

/** Marks a link as not loaded. Returns the function that undoes that, unless the link has changed again since. */
export function forgetLink(wrapper: Wrapper, link: RelationshipDefinition): () => void {
  const rowLens = changeLens(wrapper);
  const index = relationshipsIn(rowLens).indexOf(link);
  const [before, forgotten] = [rowLens.links?.get(index), notLoaded()];
  (rowLens.links ??= new Map()).set(index, forgotten);
  return () => {
    if (wrapper[lens].links?.get(index) !== forgotten) return;
    const links = changeLens(wrapper).links!;
    if (before) links.set(index, before);
    else links.delete(index);
  };
}

function notLoaded(): LinkState {
  return { value: undefined, saved: undefined };
}

export function availableLinks(rowLens: Lens): [string, LinkValue][] {
  return relationshipsIn(rowLens).flatMap(({ field }, index): [string, LinkValue][] => {
    const value = linkState(rowLens, index)?.value;
    return value === undefined ? [] : [[field, value]];
  });
}

/**
 * A link's state, or undefined if it was neither loaded nor assigned. The first call for a loaded link makes its
 * wrappers, and keeps them on the lens.
 */
export function linkState(rowLens: Lens, index: number): LinkState | undefined {
  const known = rowLens.links?.get(index);
  if (known) return known;
  const link = relationshipsIn(rowLens)[index]!;
  const loaded = rowLens.source.links?.find(
    ({ owner, field }) => owner === rowLens.schema.name && field === link.field,
  );
  if (!loaded) return undefined;
  const saved = loaded.rowsOf!(rowLens.original(rowLens.schema.column(link.from))) as Wrapper[];
  const state = { value: link.kind === 'toMany' ? saved.slice() : (saved[0] ?? null), saved };
  (rowLens.links ??= new Map()).set(index, state);
  return state;
}

function wrongMember(rowLens: Lens, link: RelationshipDefinition, value: unknown): RowlensError {
  const target = `${link.target().$schema.definition.entity}Entity`;
  const expected = link.kind === 'toMany' ? `an array of ${target}` : `a ${target}`;
  return invalidArgument(
    `${rowLens.schema.definition.entity}.${link.field} takes ${expected}, not ${show(value)}.`,
  );
}
