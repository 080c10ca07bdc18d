// The ways to write a callback and a query, each with whether narrowing must happen or must not.
// In a callback, A and B stand for fields of Person, and `see` records values.

/** Callbacks that read exactly the fields which they name. Text before ` | ` goes before the call. */
export const PROVABLE = [
  '(row) => see(row.A, row.B)',
  'function (row, index) { see(index, row.A); }',
  'function (this: void, row) { see(row.B); }',
  '({ A: a } = other) => see(a)',
  '({ A }) => see(A)',
  `({ 'A': a = 'none', B: b }) => see(a, b)`,
  `(row) => see(row['A'], row?.B, row![\`A\`], (row as any).B)`,
  '(row) => { const { A } = row; const same = row; see(A, same.B); }',
  '(row) => { if (row && row !== other && row != null && !!row) see((row ?? other).A); }',
  '(row) => { [1].forEach(() => see(row.A)); }',
  '(row) => { [other].forEach((row) => see(JSON.stringify(row))); see(row.A, { row: 1 }.row); }',
  '(row) => { const a: typeof row.email = row.A; see(a); }',
  '(row) => see(String(row.A).length, `${row.B}`)',
  '(row) => { later.push(() => row.A); }',
  'async (row) => see(row.A)',
  '() => see(1)',
  'const visit = (row) => see(row.A); | visit',
  'const first = function (row) { see(row.A); }, visit = first; | visit',
  'function visit(row) { see(row.B); } | visit',
  'function visit(row: 1): void; function visit(row: any) { see(row.B); } | visit',
  'function label(prefix, { A }, row) { return prefix + A + row.B; } | (row) => see(label("#", row, row))',
  'const deep = (row, n) => (n ? deep(row, n - 1) : row.A); | (row) => see(deep(row, 2))',
  'const ignore = () => 1; | (row) => see(ignore(row), row.A)',
  '(row) => see(((inner) => inner.A)(row))',
];

/** Callbacks that may read anything. Most do read `email`, so that narrowing them would also change the result. */
export const UNPROVABLE = [
  '(row) => see(JSON.stringify(row))',
  '(row) => see(row.A, row.toObject())',
  '(row) => see(row.A, (row.toJSON)())',
  '(row) => see(row.A, row.toJSON`x`)',
  '(row) => see(row.A, row.unknown)',
  '(row) => see(row.A, row.patched)',
  '(row) => see(row.A, row[key])',
  '({ A: a, [key]: b }) => see(a, b)',
  '({ A, ...rest }) => see(A, Object.keys(rest))',
  '(row) => see(row.A, Object.keys({ ...row }))',
  '(row) => see(row.A, { row }.row.email)',
  '(row) => see(row.A, [row][0].email)',
  '(row) => see(row.A, (0, row).email)',
  '(row) => see(row.A, `${row}`)',
  '(row) => see(row.A, row == other)',
  '(row) => { let kept; kept = row; see(row.A, kept.email); }',
  '(row) => { var row; see(row.A); }',
  '(row) => { see(row.A); row = other; }',
  '(row) => { row.age = 1; see(row.age); }',
  '(row) => { (row.age as number)++; see(row.age); }',
  '(row) => { [row.age] = [1]; see(row.age); }',
  '(row) => { ({ n: row.age } = { n: 1 }); see(row.age); }',
  '(row) => { for (row.age of [1]) see(row.age); }',
  '(row) => { delete row.age; see(row.age); }',
  '(row) => { try { throw row; } catch (caught) { see(caught.email); } }',
  '(row, index, same = row) => see(row.A, same.email)',
  'function (row) { see(row.A, arguments[0].email); }',
  'function (row) { see(row.A, (() => arguments[0].email)()); }',
  '(...all) => see(all[0].email)',
  'let visit = (row) => see(row.A); visit = (row) => see(row.email); | visit',
  'function visit(row) { see(row.A); } [visit] = [(row) => see(row.email)]; | visit',
  'const visit = key ? (row) => see(row.email) : (row) => see(row.A); | visit',
  'const same = (row) => row; | (row) => see(row.A, same(row).email)',
  'const third = (a, b, c) => c.email; | (row) => see(row.A, third(...[1, 2], row))',
  'const rest = (a, ...all) => all[1].email; | (row) => see(row.A, rest(1, 2, row))',
  'const read = (row) => row.A; | (row) => { const read = imported; see(read(row)); }',
  'const tools = { read: (row) => row.A }; tools.read = imported; | (row) => see(tools.read(row))',
  'function Copy(row) { this.email = row.email; } | (row) => see(row.A, new Copy(row).email)',
  '(row) => see(row.A, imported(row))',
  '(row) => see(row.A, Space.call(row))',
  '(row) => see(row.A, row.action())',
];

/** For a tuple of a Person and a Pet, which may be null. */
export const PROVABLE_TUPLE = [
  '([person, pet]) => see(person.A, pet?.kind)',
  '([{ A }]) => see(A)',
  '([, pet]) => see(pet ? pet.name : 0)',
  '(row) => see(row[0].A, row[1] && row[1].kind, row[1] === null)',
  '(row) => { const [person, pet] = row; see(person.B, JSON.stringify(pet)); }',
  'const both = ({ 0: person, 1: pet }) => see(person.A, !pet); | both',
];

export const UNPROVABLE_TUPLE = [
  '(row) => see(JSON.stringify(row))',
  '(row) => see(row.length, row[0].A)',
  '(row) => see(row.map((one) => one?.name))',
  '(row) => see(row[key.length - 5].email)',
  '([...all]) => see(all[0].email)',
  '([person, pet]) => see(JSON.stringify([person, pet]))',
];

export const PROVABLE_LINK = [
  '(row) => see(row.A, row.pets.map((pet) => pet.toObject()))',
  '({ pets, B }) => see(B, pets.length)',
];

/** Conditions and orders with ties, for which SQLite has covering indexes to choose from. */
export const REFINEMENTS = [
  '',
  '.where(P.age.gt(20))',
  '.where(P.city.in(["c1", "c0", "c3"]))',
  '.where(or(P.age.eq(21), P.city.eq("c2")))',
  '.where(exists(db.select(T.id).where(T.owner.eq(P.id))))',
  '.orderBy(P.city)',
  '.orderBy(P.age.desc())',
  '.limit(7)',
  '.offset(3)',
];

/** Each must keep a query whole. */
export const DOUBTS = [
  'db.select(PersonEntity).distinct()',
  'db.select(PersonEntity).groupBy(P.city)',
  'db.select(PersonEntity).orderBy(sql`3`, P.id)',
  'db.select(PersonEntity).where(or(P.id.eq(1), sql`"Person.age" > 21`))',
  'db.select(PersonEntity).only(P.id, P.name)',
  'db.select({ name: P.name, age: P.age })',
  'db.select(Overriding)',
  'db.select(Leaking)',
  'db.select(Object.assign(class extends PersonEntity { get name() { return this.email; } }, PersonEntity))',
  'db.select(alias(Overriding, "other"))',
  'db.select(AdultView)',
  'db.select(WideEntity).orderBy(WideEntity.Attribute.name)',
  'db.select(RedefinedEntity)',
];
