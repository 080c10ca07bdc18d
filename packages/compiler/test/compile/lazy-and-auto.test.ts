import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { IMPORTS, generate, typeErrors } from './program.js';
import { PERSON, entity, refuses } from './refuses.js';

test('a key, a foreign key and a table with no key cannot be lazy', () => {
  refuses(entity('@Attribute({ lazy: true }) «id»!: string'), '90011 is a key, so it cannot be lazy');
  refuses(
    entity('a!: Int; @Attribute({ lazy: true }) «b»!: Int', "{ primaryKey: ['a', 'b'] }"),
    '90011 is a key',
  );
  refuses(entity('a!: Int; @Attribute({ lazy: true }) «b»!: string'), '90011 has no key by which to load it');
  refuses(
    PERSON + entity('id!: Int; @Attribute({ lazy: true }) @Relationship({ table: Person }) «owner»!: Int'),
    '90009 is a foreign key, so it cannot be lazy',
  );
  refuses(entity("id!: Int; @Attribute({ lazy: «'yes'» }) b!: string"), '90009 true or false');
  refuses(
    "@View({ sql: 'SELECT 1 AS a' }) class V { @Attribute({ «lazy»: true }) a!: Int }",
    '90009 not an option',
  );
});

test('lazy columns go last in their table, and a view that inherits one reads it like any other', () => {
  const result = generate(`${entity('@Attribute({ lazy: true }) scan!: Uint8Array; id!: Int; title!: string')}
    @View({ sql: 'SELECT * FROM T' }) export class V extends T {}`);
  assert.match(result.generated['t-entity.ts'], /"id" .*\n.*"title" .*\n.*"scan" /);
  assert.not.match(result.generated['v-view.ts'], /lazy/i);
  assert.equal(typeErrors(result, { exactOptionalPropertyTypes: true }), []);
});

test('an auto function must be exported, take no arguments and give the type of its field', () => {
  const using = (declaration, type = 'string', value = 'make') =>
    `${declaration}; ${entity(`@Attribute({ auto: «${value}» }) x!: ${type}`)}`;
  refuses(
    using('export declare function make(): number'),
    '90009 returns number, but the field needs string',
  );
  refuses(using('export declare function make(): Promise<string>'), '90009 returns Promise<string>');
  refuses(using('export declare function make(): string | null'), '90009 returns string | null');
  refuses(
    using('export declare function make(): string | undefined', 'string | undefined'),
    '90009 returns string | undefined',
  );
  refuses(using('export declare function make(): string', "'a' | 'b'"), '90009 returns string');
  refuses(using('export declare function make<Id extends string>(): Id', 'Int'), '90009 returns Id');
  refuses(using('export declare function make(size: number): string'), '90009 with no arguments');
  refuses(using('declare function make(): string'), '90009 cannot import');
  refuses(using('', 'string', "() => 'a'"), '90009 cannot import');
  refuses(using('export declare function make(): string', 'string', 'make()'), '90009 Write auto: make.');
  refuses(using(''), '90009 whose type is not known');
  refuses(using('', 'string', "'cuid'"), "90009 'updatedAt' or an exported function");
  refuses(
    `export declare function make(): Int; ${entity("id!: Int; @Attribute({ auto: make, generated: '1' }) «x»!: Int")}`,
    '90009 cannot have auto',
  );
});

test('it may be imported, generic, overloaded or a member, and fill a field of any type', () => {
  const result = generate({
    'ids.ts': `export declare function nano<Id extends string>(size?: number): Id;
      export declare function v7(options: object, into: Uint8Array): Uint8Array;
      export declare function v7(options?: object): string;
      export default function today(): Date { return new Date('2030-01-31'); }
      export class Clock { static tick(): number { return 1; } }`,
    'model.ts': `${IMPORTS} import today, { Clock, nano, v7 as uuid } from './ids.js';
      ${entity(`@Attribute({ auto: nano }) id!: string & { brand: 'T' };
        @Attribute({ auto: uuid }) other!: string | null;
        @Attribute({ auto: today, date: 'day' }) day!: Date;
        @Attribute({ auto: Clock.tick }) tick!: Int`)}`,
  });
  assert.equal(result.generated['t-entity.ts'].match(/(?<=auto: \(\) => )[\w.]+/g), [
    'nano',
    'uuid',
    'today',
    'Clock.tick',
  ]);
  assert.equal(typeErrors(result), []);
});

test.run();
