// What the applications for Vitest and Jest both check: each matcher's verdict on wrappers, and what a failure shows.
import assert from 'node:assert/strict';

const PASSING = [
  'expect(ada()).toEqual(people.all()[0])',
  'expect(ada()).toStrictEqual(ada())',
  "expect({ id: 1, name: 'Ada' }).toEqual(ada())",
  'expect(linked()).toEqual(linked())',
  "expect(linked()).toMatchObject({ name: 'Ada', loans: [{ amount: 5 }] })",
  "expect(people.all()).toMatchObject([{ name: 'Ada' }, { name: 'Bob' }])",
  "expect(ada()).toEqual(expect.objectContaining({ name: 'Ada' }))",
  'expect(people.all()).toContainEqual(ada())',
  'expect(people.all()).toEqual(expect.arrayContaining([ada()]))',
  'expect(ada()).not.toEqual(bob())',
  'expect(ada()).not.toEqual(linked())',
];

/** Each with what its report must show. */
const FAILING = [
  ['expect(ada()).toEqual(bob())', /- +"name": "Bob"/, /\+ +"name": "Ada"/],
  ["expect(ada()).toEqual({ id: 1, name: 'Ida' })", /- +"name": "Ida"/, /\+ +"name": "Ada"/],
  ["expect({ id: 1, name: 'Ida' }).toEqual(ada())", /- +"name": "Ada"/, /\+ +"name": "Ida"/],
  ['expect(people.all()).toStrictEqual([ada(), ada()])', /- +"name": "Ada"/, /\+ +"name": "Bob"/],
  ['expect(linked()).toEqual(owing(6))', /- +"amount": 6/, /\+ +"amount": 5/],
  ['expect(linked()).toEqual(ada())', /\+ +"loans": /],
  ["expect(ada()).toMatchObject({ name: 'Ida' })", /- +"name": "Ida"/, /\+ +"name": "Ada"/],
  ['expect(linked()).toMatchObject({ loans: [{ amount: 6 }] })', /- +"amount": 6/, /\+ +"amount": 5/],
  ['expect(ada()).toMatchObject(bob())', /Bob/],
  ["expect(ada()).toEqual({ id: expect.any(Number), name: 'Ida' })", /- +"name": "Ida"/, /\+ +"name": "Ada"/],
  ["expect(linked()).toEqual({ id: 1, name: 'Ida', loans: [loan] })", /- +"name": "Ida"/, /^ +"due": 1970/m],
  ['expect(people.all()).toEqual([ada()])', /\+ +"name": "Bob"/],
  ['expect(people.all()).toEqual(expect.arrayContaining([linked()]))', /Bob/, /amount/],
  ['expect(ada()).toMatchObject({ loans: [] })', /loans/],
  ['expect(people.only(PersonEntity.Attribute.id).first()).toEqual(ada())', /- +"name": "Ada"/],
  ["expect(Object.assign(new PersonEntity(), { name: 'Ida' })).toEqual(ada())", /\+ +"name": "Ida"/],
  ['expect([ada()]).toContainEqual(bob())', /Ada/, /Bob/],
  ['expect(ada()).not.toEqual(ada())', /Ada/],
];

const MARK = /^.*(?:FAIL|●).* (case \d+)$/m;

/** `runner` is the module that has `expect`, and `command` runs the tests whose path holds the word that follows it. */
export async function checkMatchers(app, { runner, command, extension }) {
  const lines = [...FAILING.map(([line]) => line), ...PASSING];
  app.write(
    'test/matchers.test.ts',
    `import { expect, test } from '${runner}';
import { sqlJs } from 'rowlens/sql.js';
import { openDatabase } from '../src/database${extension}';
import { LoanEntity, PersonEntity } from '../src/generated/index${extension}';

${JSON.stringify(lines.map((_, at) => at))}.forEach((at) => test('case ' + at, async () => {
  const db = await openDatabase(sqlJs());
  db.insert(PersonEntity, [{ name: 'Ada' }, { name: 'Bob' }]);
  const loan = { id: 1, person: 1, amount: 5, due: new Date(0) };
  db.insert(LoanEntity, loan);
  const people = db.select(PersonEntity);
  const [ada, bob] = [1, 2].map((id) => () => db.get(PersonEntity, id));
  const linked = () => people.with(PersonEntity.Relationship.loans).first();
  const owing = (amount, row = linked()) => ((row.loans[0].amount = amount), row);
  [${lines.map((line) => `\n\n\n\n    () => ${line},`).join('')}
  ][at]();
}));`,
  );
  const [, ...parts] = (await app.sh(`${command} matchers 2>&1 || true`)).split(MARK);
  const reports = new Map(parts.flatMap((name, at) => (at % 2 === 0 ? [[name, parts[at + 1]]] : [])));
  const faults = lines.flatMap((line, at) => {
    const report = reports.get(`case ${at}`);
    const [, ...shown] = FAILING[at] ?? [];
    if ((report !== undefined) !== shown.length > 0) return `${line} has the wrong verdict.\n${report}`;
    if (report?.includes('Object ()')) return `${line} shows an empty object.\n${report}`;
    const missing = shown.find((pattern) => !pattern.test(report));
    return missing ? `${line} does not show ${missing}.\n${report}` : [];
  });
  assert.ok(faults.length === 0, faults.join('\n'));
}
