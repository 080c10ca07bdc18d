// What the manual promises of save, attach and detach, on plain objects. A twin stands for one wrapper:
// { table, stored, edits, links, removed }, where a link is { members, saved } and `stored` is the row as read.

export const LINKS = {
  Item: {
    parent: { to: 'Item', own: 'parentId' },
    box: { to: 'Box', own: 'boxId' },
    children: { to: 'Item', theirs: 'parentId' },
    uses: { to: 'Item', pair: (owner, member) => [owner, member] },
    users: { to: 'Item', pair: (owner, member) => [member, owner] },
  },
  Box: { items: { to: 'Item', theirs: 'boxId' } },
};
const KEY_TO = { Item: 'parentId', Box: 'boxId' };
export const BLANK = { Item: { size: 0, parentId: null, boxId: null }, Box: { size: 0 } };

export const sameKey = (a, b) => String(a).toLowerCase() === String(b).toLowerCase();
export const rowOf = (tables, table, id) => tables[table].find((row) => sameKey(row.id, id));

export function membersIn(tables, { to, own, theirs, pair }, row) {
  const linked = (other) =>
    pair
      ? tables.Use.some((use) => String(use) === String(pair(row.id, other.id)))
      : sameKey(own ? row[own] : other[theirs], own ? other.id : row.id);
  return tables[to].filter(linked).sort((a, b) => a.id - b.id);
}

/** Cascades the change of a key, or with `null` the deletion of its row. */
export function moveKey(tables, table, from, to) {
  const row = rowOf(tables, table, from);
  if (!row) return false;
  if (to === null) tables[table].splice(tables[table].indexOf(row), 1);
  else row.id = to;
  for (const item of tables.Item) if (sameKey(item[KEY_TO[table]], from)) item[KEY_TO[table]] = to;
  if (table === 'Item')
    tables.Use = tables.Use.map((use) => use.map((id) => (id === from ? to : id))).filter(
      (use) => !use.includes(null),
    );
  return true;
}

/** The twins that a save reaches, and the links that it makes and breaks. */
export function intentOf(roots, relink?) {
  const reached = new Set(roots);
  const intent = { reached, points: [], unlinks: [], pairs: [] };
  const change = (link, owner, member, linked) => {
    const [child, parent] = link.own ? [owner, member] : [member, owner];
    if (member && (owner.removed || member.removed)) return void (intent.refused ||= linked);
    if (link.pair) intent.pairs.push({ ends: link.pair(owner, member), linked });
    else {
      reached.add(child);
      intent[linked ? 'points' : 'unlinks'].push({ child, field: link.own ?? link.theirs, parent });
    }
  };
  for (const twin of reached) {
    for (const [name, { members, saved }] of Object.entries(twin.links)) {
      const link = LINKS[twin.table][name];
      for (const member of members) {
        reached.add(member);
        if (!saved?.includes(member)) change(link, twin, member, true);
      }
      if (link.own && !saved && members.length === 0) change(link, twin, null, true);
      for (const member of saved ?? []) if (!members.includes(member)) change(link, twin, member, false);
    }
  }
  intent.pairs.sort((a, b) => a.linked - b.linked);
  if (relink) {
    const { link, owner, member, linked } = relink;
    const [child, parent] = link.own ? [owner, member] : [member, owner];
    const field = link.own ?? link.theirs;
    const pending = intent.points.filter((point) => point.child === child && point.field === field);
    if (linked) intent.points = intent.points.filter((point) => !pending.includes(point));
    const undone = linked ? [] : pending.filter((point) => point.parent === parent);
    if (undone.length > 0 && pending.every((point) => !point.parent || undone.includes(point)))
      for (const point of undone) point.parent = null;
    else if (undone.length > 0) intent.undecided = true;
    else if (linked || (link.pair ? reached.has(member) : owner.stored && member.stored))
      change(link, owner, member, linked);
  }
  return intent;
}

/** Whether the outcome would depend on an order of writing that nothing promises. */
export function isUndecided({ reached, points, unlinks, pairs, undecided }) {
  const twins = [...new Set([...reached, ...pairs.flatMap(({ ends }) => ends)])];
  const writes = (twin) =>
    Object.keys(twin.edits).length > 0 || [...points, ...unlinks].some(({ child }) => child === twin);
  const clash = (a, b) =>
    a !== b && a.stored && b.stored && a.table === b.table && sameKey(a.stored.id, b.stored.id);
  const rekeyed = twins.filter((twin) => twin.stored && 'id' in twin.edits);
  const rivals = (a, b) =>
    a.child === b.child && a.field === b.field && a.parent && b.parent && a.parent !== b.parent;
  return (
    undecided ||
    points.some((a) => points.some((b) => rivals(a, b))) ||
    twins.some((a) => twins.some((b) => clash(a, b) && (rekeyed.includes(a) || (writes(a) && writes(b))))) ||
    rekeyed.some(({ table, stored }) => twins.some(({ edits }) => sameKey(edits[KEY_TO[table]], stored.id)))
  );
}

/** The tables after the save and the row of each written twin, or undefined if it must fail. */
export function outcomeOf(before, { reached, points, unlinks, pairs, refused }, newKeyOf) {
  const tables = structuredClone(before);
  const written = new Map();
  const keyOf = (twin) => twin.edits.id ?? twin.stored?.id ?? newKeyOf(twin);
  const changes = new Map([...reached].map((twin) => [twin, { ...twin.edits }]));
  for (const { child, field, parent } of points) if (!parent) changes.get(child)[field] = null;
  for (const { child, field, parent } of points) if (parent) changes.get(child)[field] = keyOf(parent);
  if (refused) return undefined;
  for (const [twin, { id }] of changes) {
    if (twin.stored && id !== undefined && !moveKey(tables, twin.table, twin.stored.id, id)) return undefined;
  }
  for (const [twin, values] of changes) {
    if (!twin.stored) tables[twin.table].push({ ...BLANK[twin.table], id: keyOf(twin) });
    const row = twin.removed ? undefined : rowOf(tables, twin.table, keyOf(twin));
    const edited = Object.keys(values).length > 0;
    if (!row && edited) return undefined;
    const mine = unlinks.filter(({ child }) => child === twin);
    if (!row || (twin.stored && !edited && mine.length === 0)) continue;
    written.set(twin, Object.assign(row, values));
    for (const { field, parent } of mine) {
      const moved = points.some((point) => point.child === twin && point.field === field);
      if (!moved && sameKey(row[field], keyOf(parent))) row[field] = null;
    }
  }
  for (const { ends, linked } of pairs) {
    tables.Use = tables.Use.filter((use) => String(use) !== String(ends.map(keyOf)));
    if (linked) tables.Use.push(ends.map(keyOf));
    if (linked && !ends.every((twin) => rowOf(tables, 'Item', keyOf(twin)))) return undefined;
  }
  const holds = (table, id) => id === null || rowOf(tables, table, id);
  const valid =
    [...tables.Item, ...tables.Box].every(({ size }) => size >= 0) &&
    tables.Item.every((item) => holds('Item', item.parentId) && holds('Box', item.boxId));
  return valid ? { tables, written } : undefined;
}
