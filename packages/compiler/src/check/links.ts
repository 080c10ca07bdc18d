// Finds the foreign keys that each link follows.
import { either, type Report } from '../diagnostics.js';
import type { Link } from '../model.js';
import type { Relationship, Table } from '../schema.js';
import { labelOf } from './columns.js';
import { findTable, isUniqueKey, type Tables } from './foreign-keys.js';

export function resolveLinks(tables: Tables, owner: Table, report: Report): void {
  for (const link of owner.source.links) {
    const subject = `${owner.source.name.value}.${link.name.value}`;
    const target = findTable(tables, link.target, subject, report);
    const junction = link.through && findTable(tables, link.through, subject, report);
    if (!target || (link.through && !junction)) continue;
    const holders = junction ? [junction] : [owner, target];
    // A foreign key that was reported as wrong needs no second error from each link that follows it.
    if (holders.some((table) => hasFailedKey(table, link))) continue;
    const result = junction ? throughJunction(link, owner, junction, target) : direct(link, owner, target);
    if (typeof result === 'string') report('badLink', (link.by ?? link.name).at, `${subject} ${result}`);
    else owner.relationships.push(result);
  }
}

function hasFailedKey(table: Table, { by }: Link): boolean {
  return table.columns.some(
    (column) =>
      column.field.foreignKey &&
      (!by || by.value === column.field.name.value) &&
      !table.relationships.some(({ kind, from }) => kind === 'foreignKey' && from === column),
  );
}

function keysBetween(from: Table, to: Table): Relationship[] {
  return from.relationships.filter(({ kind, target }) => kind === 'foreignKey' && target === to);
}

function direct(link: Link, owner: Table, target: Table): Relationship | string {
  const owned = link.many ? [] : keysBetween(owner, target);
  // From a table to itself, a to-one link goes the way that the key points.
  const incoming = owner === target && !link.many ? [] : keysBetween(target, owner);
  const [ownerName, targetName] = [owner.source.name.value, target.source.name.value];
  const route = link.many ? `from ${targetName} to ${ownerName}` : `between ${ownerName} and ${targetName}`;
  const key = choose(link, [...owned, ...incoming], route);
  if (typeof key === 'string') return key;

  const base = { member: link, target };
  if (owned.includes(key))
    return {
      ...base,
      kind: 'toOne',
      from: key.from,
      to: key.to,
      ownsKey: true,
      nullable: link.nullable || key.from.type.nullable,
    };
  if (link.many) return { ...base, kind: 'toMany', from: key.to, to: key.from };
  if (!isUniqueKey(target, [key.from]))
    return `is one ${targetName}, but many can have the same ${key.member.name.value}. Make ${labelOf(target, key.from)} unique, or make the link an array.`;
  // Nothing makes the other row exist.
  return { ...base, kind: 'toOne', from: key.to, to: key.from, nullable: true };
}

function throughJunction(link: Link, owner: Table, junction: Table, target: Table): Relationship | string {
  const name = junction.source.name.value;
  if (!link.many) return `goes through ${name}, so it can hold many rows. Make it an array.`;
  const near = choose(link, keysBetween(junction, owner), `from ${name} to ${owner.source.name.value}`);
  if (typeof near === 'string') return near;
  const others = keysBetween(junction, target).filter((key) => key !== near);
  // A junction may hold further keys, such as who added the row. The pair is its primary key.
  const candidates = others.length > 1 ? others.filter(({ from }) => from.primaryKey) : others;
  const [far] = candidates;
  if (!far || candidates.length > 1)
    return `needs one foreign key from ${name} to ${target.source.name.value} besides ${near.member.name.value}, but there are ${others.length}. ${others.length > 1 ? 'Make the pair its primary key.' : 'Add one with @Relationship({ table }).'}`;
  const through = { table: junction, from: near.from, to: far.from };
  return { member: link, kind: 'toMany', target, from: near.to, to: far.to, through };
}

function choose({ by }: Link, keys: readonly Relationship[], route: string): Relationship | string {
  const chosen = by
    ? keys.find(({ member }) => member.name.value === by.value)
    : keys.length === 1 && keys[0];
  if (chosen) return chosen;
  if (keys.length === 0)
    return `has no foreign key ${route} to follow. Add a field with @Relationship({ table }).`;
  const choices = either(keys.map(({ member }) => `by: '${member.name.value}'`));
  return by
    ? `follows ${by.value}, which is not a foreign key ${route}. Use ${choices}.`
    : `could follow several foreign keys ${route}. Choose with ${choices}.`;
}
