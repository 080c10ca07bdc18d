// What tables, columns and links are called in JSON.
import { invalidArgument } from '../errors.js';
import { listOf, show } from '../messages.js';
import type { RelationshipDefinition } from '../model/definition.js';
import type { Column, Schema } from '../model/schema.js';
import { invalidJson } from './parse/tree.js';

export interface JsonMember {
  readonly key: string;
  readonly column?: Column | undefined;
  /** With a column, its foreign key. Alone, a link. */
  readonly link?: RelationshipDefinition | undefined;
}

/** Finds what a key means: its exact name first, then its other names, then any of them in another letter case. */
class KeyIndex<Entry extends { readonly key: string }> {
  readonly entries: readonly Entry[];
  private readonly exact = new Map<string, Entry>();
  private readonly fallbacks: Map<string, Entry[]>[];

  constructor(entries: readonly Entry[], otherNames: (entry: Entry) => readonly string[]) {
    this.entries = entries;
    for (const entry of entries) this.exact.set(entry.key, entry);
    const group = (names: (entry: Entry) => readonly string[]): Map<string, Entry[]> => {
      const groups = new Map<string, Entry[]>();
      for (const entry of entries)
        for (const name of new Set(names(entry))) groups.set(name, [...(groups.get(name) ?? []), entry]);
      return groups;
    };
    this.fallbacks = [
      group(otherNames),
      group(({ key }) => [fold(key)]),
      group((entry) => otherNames(entry).map(fold)),
    ];
  }

  find(key: string): Entry | undefined {
    const exact = this.exact.get(key);
    if (exact) return exact;
    const [other, folded, foldedOther] = this.fallbacks;
    const loose = fold(key);
    const found = other!.get(key) ?? folded!.get(loose) ?? foldedOther!.get(loose);
    if (!found || found.length === 1) return found?.[0];
    const names = listOf(found.map((entry) => show(entry.key)));
    throw invalidJson(`The key ${show(key)} fits ${names}. Spell it exactly as one of them.`);
  }
}

function fold(key: string): string {
  return key.trim().normalize().toLowerCase();
}

const membersBySchema = /* @__PURE__ */ new WeakMap<Schema, KeyIndex<JsonMember>>();

export function keyOf({ remoteName, field }: { remoteName?: string; field: string }): string {
  return remoteName ?? field;
}

export function jsonMembersOf(schema: Schema): KeyIndex<JsonMember> {
  let index = membersBySchema.get(schema);
  if (index) return index;
  const { relationships = [], entity } = schema.definition;
  const members: JsonMember[] = [
    ...schema.columns.map((column) => ({
      key: keyOf(column.definition),
      column,
      link: relationships.find(({ kind, field }) => kind === 'foreignKey' && field === column.field),
    })),
    ...relationships.filter(({ kind }) => kind !== 'foreignKey').map((link) => ({ key: keyOf(link), link })),
  ];
  const shared = members.find(({ key }, at) => members.findIndex((other) => other.key === key) !== at);
  if (shared)
    throw invalidArgument(`Two fields of ${entity} have the key ${show(shared.key)}. Change a remoteName.`);
  // A field with a remoteName answers to no other name, because the same JSON may use the field's own name for
  // something else.
  index = new KeyIndex(members, ({ column }) =>
    column && column.definition.remoteName === undefined
      ? [column.name, ...(column.definition.renamedFrom ?? [])]
      : [],
  );
  membersBySchema.set(schema, index);
  return index;
}

export function tablesOf(schemas: readonly Schema[]): KeyIndex<{ key: string; schema: Schema }> {
  return new KeyIndex(
    schemas.map((schema) => ({ key: schema.definition.name, schema })),
    ({ schema: { definition } }) => [definition.entity, ...(definition.renamedFrom ?? [])],
  );
}
