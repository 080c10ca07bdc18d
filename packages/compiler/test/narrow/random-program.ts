// A seeded application of many `each` calls. It prints what each call saw, and the columns that it fetched.
import fc from 'fast-check';
import * as assert from '../../../runtime/test/assert.js';
import * as forms from './forms.js';

const FIELDS = ['id', 'name', 'city', 'age', 'born', 'tags'];
const GENERATED_FIELD = 'initial';

const MODEL = `import { Attribute, Entity, Relationship, View, type Codec, type Int } from 'rowlens';
export const callable: Codec<{ name: string }, string> = {
  encode: () => '',
  decode: () => function (this: { email: string }) { return this.email; },
};
@Entity({ indexes: [['name'], ['city', 'name'], ['age', 'city'], ['age', 'born'], [{ field: 'born', descending: true }]] })
export class Person {
  id!: Int; name!: string; city!: string; age!: Int; born!: Date; tags!: string[]; email!: string; secret!: string;
  @Attribute({ codec: callable }) action!: { name: string };
  @Attribute({ generated: 'substr(name, 1, 1)' }) initial!: string;
  @Relationship({ by: 'owner' }) pets!: Pet[];
}
@Entity({ indexes: [['kind', 'owner'], ['owner', 'name']] })
export class Pet { id!: Int; name!: string; kind!: string; weight!: number; @Relationship({ table: () => Person }) owner!: Int }
@Entity({ withoutRowid: true, indexes: [['age']] })
export class Keyed { @Attribute({ primaryKey: true }) name!: string; city!: string; age!: Int }
@Entity export class Redefined { id!: Int; name!: string; age!: Int; email!: string }
@Entity export class Wide { id!: Int; name!: string; age = 1; ${Array.from({ length: 30 }, (_, n) => `n${n} = 0;`).join(' ')} }
@View({ sql: 'SELECT name, age, email FROM Person' }) export class Adult { name!: string; age!: Int; email!: string }
`;

const PRELUDE = `// @ts-nocheck
'use strict';
import { OpenHelper, alias, exists, or, sql, type Database } from 'rowlens';
import { connect, serve, type Client } from 'rowlens/provider';
import { sqlJs } from 'rowlens/sql.js';
import { AdultView, EntityList, KeyedEntity, PersonEntity, PetEntity, RedefinedEntity, WideEntity } from './generated/index.js';
import { imported } from './imported.js';

const [P, T] = [PersonEntity.Attribute, PetEntity.Attribute];
const [key, other] = ['email', { name: 'other' }];
let seen, later, leaked;
const see = (...values) => void seen.push([...values, leaked?.email]);
class Overriding extends PersonEntity { get name() { return this.email; } }
class Leaking extends PersonEntity { constructor() { super(); leaked = this; } }
Object.defineProperties(PersonEntity.prototype, Object.getOwnPropertyDescriptors({ get patched() { return this.email; } }));
Object.defineProperty(RedefinedEntity.prototype, 'name', { get() { return this.email; } });
namespace Space { export const read = (row) => row.id; export const call = (row) => read(row); }
Space.read = imported;
`;

const RUNNER = `async function main() {
  let statements;
  const driver = process.argv[2] ? (await import('rowlens/' + process.argv[2])).betterSqlite3({ file: ':memory:' }) : sqlJs();
  const log = ({ sql }) => statements?.push(sql);
  const db = await new OpenHelper({ driver, version: 1, entities: EntityList.entities, log }).open();
  for (let n = 1; n <= 24; n++) {
    const [name, city, age, email] = ['n' + ((n * 7) % 10), 'c' + ((n * 3) % 4), 20 + ((n * 5) % 3), n + '@x'];
    db.insert(PersonEntity, { name, city, age, email, born: new Date((n * 11) % 13), tags: [name], secret: 's', action() {} });
    db.insert(PetEntity, { name: 'p' + ((n * 5) % 7), kind: 'k' + (n % 3), weight: n, owner: 1 + ((n * 7) % Math.ceil(n / 2)) });
    db.insert(KeyedEntity, { name: email, city, age });
    db.insert(RedefinedEntity, { name: 'r', age, email });
    db.insert(WideEntity, { name });
  }
  const { port1, port2 } = new MessageChannel();
  const columns = Object.keys(P).filter((field) => field !== 'secret');
  const others = EntityList.entities.filter((entity) => entity !== PersonEntity);
  serve(db, port1, { entities: [{ entity: PersonEntity, columns }, ...others], allowRawSql: true });
  const client = connect(port2);
  const results = [];
  for (const prepare of ['SELECT 1', 'ANALYZE']) {
    db.exec(prepare);
    for (const run of CASES) {
      [seen, later, leaked, statements] = [[], [], undefined, []];
      try {
        await run(db, client);
        seen.push(later.map((read) => read()));
      } catch (error) {
        seen.push({ thrown: error.code ?? error.name });
      }
      const text = statements.find((one) => one.startsWith('SELECT')) ?? '';
      const fetched = [...text.split('coalesce(')[0].matchAll(/ AS "(?:Person|other)\\.(\\w+)"/g)].map((found) => found[1]);
      results.push({ seen, isNarrowed: text.includes('$unread'), fetched });
    }
  }
  port1.close();
  console.log(JSON.stringify(results));
}
void main();
`;

const CALLS = [
  'return QUERY.each(CALLBACK);',
  'const query = QUERY; return query.each(CALLBACK);',
  'const held = { query: QUERY }; return held.query?.each(CALLBACK);',
  'return(QUERY)\n  .each(CALLBACK)',
];

function randomCases(seed: number) {
  const { PROVABLE, UNPROVABLE, PROVABLE_TUPLE, UNPROVABLE_TUPLE, PROVABLE_LINK, REFINEMENTS, DOUBTS } =
    forms;
  const refined = (...starts: string[]) =>
    fc
      .tuple(fc.constantFrom(...starts), fc.array(fc.constantFrom(...REFINEMENTS), { maxLength: 3 }))
      .map(([start, steps]) => start + steps.join(''));
  const people = 'db.select(PersonEntity)';
  const join = (how: string) => `.${how}(PetEntity.Relationship.owner)`;
  const single = refined(people, people, people + join('join'), people + join('leftJoin'));
  const tuples = refined(
    ...['join', 'leftJoin'].map((how) => `db.select(PersonEntity, PetEntity)${join(how)}`),
  );
  const linked = refined(`${people}.with(PersonEntity.Relationship.pets)`);
  const fixed = (query: string, isNarrowed: boolean) =>
    [fc.constant(query), ['(row) => see(row.name, row.age)'], isNarrowed, 1] as const;
  const groups = [
    [single, PROVABLE, true, 4],
    [single, UNPROVABLE, false, 1],
    [tuples, PROVABLE_TUPLE, true, 6],
    [tuples, UNPROVABLE_TUPLE, false, 1],
    [linked, PROVABLE_LINK, true, 6],
    ...DOUBTS.map((query) => fixed(query, false)),
    ...['KeyedEntity', 'WideEntity', 'alias(PersonEntity, "other")'].map((one) =>
      fixed(`db.select(${one})`, true),
    ),
  ] as const;

  return groups.flatMap(([queries, callbacks, isNarrowed, runs]) =>
    callbacks.flatMap((form) => {
      const field = fc.constantFrom(...FIELDS);
      const choices = fc.tuple(queries, field, field, fc.constantFrom(...CALLS), fc.boolean());
      return fc.sample(choices, { seed: seed++, numRuns: runs }).map(([query, A, B, call, isRemote]) => {
        const [callback, before = ''] = form.replace(/\bA\b/g, A).replace(/\bB\b/g, B).split(' | ').reverse();
        const body = call.replace('QUERY', () => query).replace('CALLBACK', () => callback!);
        const parameters = isRemote ? '_, db: Client' : 'db: Database';
        const named = Object.entries({ A, B }).filter(([letter]) => new RegExp(`\\b${letter}\\b`).test(form));
        const needed = [...named.map(([, name]) => name), ...(queries === linked ? ['id'] : [])];
        const isPlanned = isNarrowed && [single, tuples, linked].includes(queries);
        const fetched = [...FIELDS.filter((name) => needed.includes(name)), GENERATED_FIELD];
        return {
          code: `(${parameters}) => { ${before} ${body} }`,
          isNarrowed,
          fetched: isPlanned && fetched,
        };
      });
    }),
  );
}

export function randomProgram(seed: number) {
  const cases = randomCases(seed);
  return {
    files: {
      'src/model.ts': MODEL,
      'src/imported.ts': 'export const imported = (row: { email: string }) => row.email;',
      'src/main.ts': `${PRELUDE}\nconst CASES = [\n${cases.map(({ code }) => code).join(',\n')}\n];\n${RUNNER}`,
    },

    /** Compares the output of a build that narrows with that of one that does not. */
    compare(narrowedOutput: string, wholeOutput: string) {
      const [narrowed, whole] = [JSON.parse(narrowedOutput), JSON.parse(wholeOutput)];
      assert.is(narrowed.length, cases.length * 2);
      narrowed.forEach((result, index) => {
        const { code, isNarrowed, fetched } = cases[index % cases.length]!;
        assert.equal(result.seen, whole[index].seen, code);
        assert.equal([result.isNarrowed, whole[index].isNarrowed], [isNarrowed, false], code);
        if (fetched) assert.equal(result.fetched.sort(), fetched.sort(), code);
        if (isNarrowed && !code.includes('later'))
          assert.not.match(JSON.stringify(result.seen), 'thrown', code);
      });
    },
  };
}
