import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { build } from './program.js';
import { PERSON, entity, refuses } from './refuses.js';

test('90001: the project must be readable', () => {
  refuses('«@Entity» class T { id!: Int }', '90001 strictNullChecks', { compilerOptions: { strict: false } });
  refuses('@Entity class T { id!: Int } const x = «;»', '90001 syntax error');
  refuses("@Entity class T { name = 'Zo«\ufffd»' }", '90001 not valid UTF-8');
  const brokenImport = build({
    'model.ts': "mport { Entity } from 'rowlens';\n@Entity class T { name!: string }",
  });
  assert.match(brokenImport.diagnostics[0].message, 'syntax error');
  const { diagnostics } = build('@Entity class T { id!: Int }', { compilerOptions: { noResolve: true } });
  assert.match(diagnostics[0].message, 'The types of rowlens cannot be found');
});

test('90002: types that SQLite cannot store', () => {
  for (const type of [
    'Map<string, string>',
    'string | number',
    'unknown',
    'symbol',
    'null',
    'RegExp',
    "'a' | 1",
    'Money',
    'Float32Array',
    'string | string[]',
  ])
    refuses(
      `class Money { cents = 0 } ${entity(`«x»!: ${type}`)}`,
      '90002 which SQLite cannot store. Change its type, give it a codec',
    );
  refuses(entity('«x»!: any; «y»!: Missing'), '90002 the type any', '90002 cannot be found');
  refuses(entity("«x»!: 'a\\0'"), '90002 NUL');
  refuses(`interface Date { day(): number } ${entity('«x»!: Date')}`, '90002 cannot store');
});

test('90002: JSON that would not come back as it went in', () => {
  refuses(entity('«x»!: { cause: Error }'), '90002 the Error at .cause');
  refuses(entity('«x»!: { items: { when?: Date }[] }'), '90002 the Date at .items[].when');
  refuses(entity('«x»!: Record<string, bigint>'), '90002 the bigint at [key]');
  refuses(entity('«x»!: [number, Map<string, string>]'), '90002 the Map<string, string> at []');
  refuses(entity('«x»!: (string | undefined)[]'), '90002 the undefined at []');
  refuses(entity('«x»!: { run: () => void }'), '90002 at .run');
  refuses(`interface Tree { children: Tree[]; data: Uint8Array } ${entity('«x»!: Tree')}`, '90002 at .data');
});

test('90006: names that collide in any letter case', () => {
  refuses(entity('name!: string; «NAME»!: string'), '90006 T.NAME and T.name both have the SQL name');
  refuses(entity('userId!: Int; «user_id»!: Int'), '90006 user_id', { naming: 'snake_case' });
  refuses(PERSON + entity('id!: Int', "{ name: «'PERSON'» }"), '90006 T and Person');
  refuses(
    PERSON + entity('id!: Int', "{ indexes: [{ name: «'person'», fields: ['id'] }] }"),
    '90006 An index of T and Person',
  );
  refuses(
    `${PERSON} namespace Other { @Entity({ name: 'p' }) class «Person» { id!: Int } }`,
    '90006 class name Person',
  );
  refuses('@Entity class «Twin» { id!: Int }', '90006 /earlier.ts both have the class name Twin', {
    files: { 'earlier.ts': "import { Entity } from 'rowlens'; @Entity export class Twin { id!: number }" },
  });
  refuses(
    '@Entity class LineItem { id!: Int } @Entity class «Line_Item» { id!: Int }',
    '90006 generated file line-item-entity.ts',
  );
  refuses(entity("@Attribute({ remoteName: «'B'» }) a!: Int; b!: Int"), '90006 JSON key');
  refuses(
    entity("@Attribute({ renamedFrom: 'x' }) a!: Int; @Attribute({ renamedFrom: [«'x'»] }) b!: Int"),
    '90006 earlier name x',
  );
});

test('90007: what is not constant', () => {
  refuses(`let name = 't'; ${entity('id!: Int', '{ name: «name» }')}`, '90007 T: name must be constant');
  refuses(
    `declare function options(): {}; ${entity('id!: Int', '«options()»')}`,
    '90007 options must be constant',
  );
  refuses(`const a: string = b, b: string = a; ${entity('id!: Int', '{ name: «a» }')}`, '90007 constant');
  refuses(`const a: string = a + a; ${entity('id!: Int', '{ name: «a» }')}`, '90007 constant');
  refuses(
    entity("a = «new Date()»; b = «Math.random()»; c = «new Date('2024-01-01T00:00')»"),
    '90007 T.a',
    '90007 auto or defaultSql',
    '90007 T.c',
  );
  refuses(
    `const key = () => Attribute({ primaryKey: true }); ${entity('«@key()» x!: Int')}`,
    '90007 made by code',
  );
});

test('90008: code in a model class', () => {
  refuses(
    entity(
      'id!: Int; «constructor»() {} «greet»() {} get «full»() { return 1; } «run» = () => 1; «#secret» = 1; static make() {}',
    ),
    '90008 has a constructor',
    '90008 T.greet is code, but a model class only declares fields and is never run. Move it to a subclass',
    '90008 T.full',
    '90008 T.run',
    '90008 T.#secret cannot be a column',
  );
});

test('90009: wrong options', () => {
  refuses(
    entity("@Attribute({ «uniqe»: true, index: «1», collate: «'de'» }) x!: string"),
    '90009 uniqe is not an option',
    '90009 true or false',
    "90009 'binary', 'nocase' or 'rtrim'",
  );
  refuses(entity("@Attribute({ date: «'iso'» }) x!: string"), '90009 for a Date field');
  refuses(
    entity("@Attribute({ auto: 'uuid' }) «x»!: Int; @Attribute({ auto: 'createdAt' }) «y»!: string"),
    '90009 must be a string',
    '90009 must be a Date',
  );
  refuses(
    entity("@Attribute({ onConflict: 'ignore' }) «x»!: Int; @Attribute({ stored: true }) «y»!: Int"),
    '90009 no constraint',
    '90009 for a generated column',
  );
  refuses(
    entity("a!: Int; @Attribute({ generated: 'a', defaultSql: '1' }) «x»!: Int"),
    '90009 cannot have defaultSql',
  );
  refuses(
    entity('a!: Int', "{ indexes: [«'a'», «[]», ['a', «'a'»]] }"),
    '90009 must be an array',
    '90009 has no fields',
    '90009 twice',
  );
  refuses(
    entity('@Attribute «@Attribute» a!: Int; «@Ignore» @Attribute b!: Int'),
    '90009 twice',
    '90009 beside another',
  );
  refuses(
    '«@View({})» class V { @Attribute({ «unique»: true }) id!: Int }',
    '90009 needs the option sql',
    '90009 in a view',
  );
});

test('90010: names that are taken', () => {
  for (const name of ['fromCursor', 'toObject', 'toJSON', '__proto__', "'constructor'"])
    refuses(entity(`id!: Int; «${name}»!: string`), '90010 that every wrapper has');
  refuses(entity('id!: Int', "{ name: «'SQLite_x'» }"), '90010 reserved');
  refuses('@Entity class «RowlensLog» { id!: Int }', '90010 rowlens_log', { naming: 'snake_case' });
  refuses(entity("@Attribute({ name: «''» }) x!: Int"), '90010 empty');
});

test('90012: defaults that cannot be stored', () => {
  refuses(
    entity(
      "a: Int = «1.5»; b = «2n ** 63n»; c = «'a\\0'»; d = «new Date('2024-13-45')»; e: unknown[] = «[1n]»; f: 'x' | 'y' = «'z'»",
    ),
    '90012 a whole number',
    '90012 within 64 bits',
    '90012 NUL',
    '90012 a valid Date',
    '90012 that JSON can hold',
    "90012 'x' or 'y'",
  );
  refuses(entity("@Attribute({ defaultSql: '2' }) x = «1»"), '90012 conflicts');
  refuses(entity("@Attribute({ defaultSql: 'CURRENT_TIMESTAMP' }) «x»!: Date"), "90012 add date: 'sql'");
  refuses(
    entity("@Attribute({ date: 'iso', defaultSql: 'CURRENT_TIMESTAMP' }) «x»!: Date"),
    '90012 another form',
  );
  refuses(entity("@Attribute({ defaultSql: 'unixepoch()' }) «x»!: Date"), "90012 add date: 'seconds'");
  refuses(
    entity(`@Attribute({ date: 'seconds', defaultSql: "julianday('now')" }) «x»!: Date`),
    '90012 another form',
  );
  refuses(
    entity("@Attribute({ date: 'iso', defaultSql: 'datetime()' }) «x»!: Date"),
    "90012 add date: 'sql'",
  );
  refuses(
    entity(`@Attribute({ date: 'sql', defaultSql: "datetime('now', 'localtime')" }) «x»!: Date`),
    '90012 local time',
  );
  refuses(
    entity("@Attribute({ defaultSql: 'CURRENT_DATE' }) «x»!: Int"),
    '90012 gives text, but the field reads a number',
  );
  refuses(entity("@Attribute({ defaultSql: '7' }) «id»!: Int"), '90012 would ignore');
  refuses(
    `export const codec = { encode: (v: string) => v, decode: (v: string) => v }; ${entity("@Attribute({ codec }) x = «'a'»")}`,
    '90012 through its codec',
  );
});

test('90013: a sqlType that would change values', () => {
  const typed = (sqlType, type, options) =>
    entity(`@Attribute({ sqlType: «'${sqlType}'» }) x!: ${type}`, options);
  for (const sqlType of ['STRING', 'UUID', 'DECIMAL(5,2)', 'POINT'])
    refuses(typed(sqlType, 'string'), "90013 '007'");
  refuses(typed('ENUM', "'1' | 'x'"), "90013 '007'");
  for (const type of ['Int', 'number', 'boolean', 'Date'])
    refuses(typed('VARCHAR(9)', type), '90013 numbers into text');
  refuses(typed('DOUBLE', 'bigint'), '90013 round');
  for (const sqlType of ['TEXT NOT NULL', 'TEXT, y TEXT', 'TEXT)'])
    refuses(typed(sqlType, 'string'), '90013 not a type name');
  refuses(typed('VARCHAR', 'string', '{ strict: true }'), '90013 allows only');
  refuses(typed('INTEGER', 'number', '{ strict: true }'), '90013 needs the type of the values');
});

test('90016: codecs that generated code could not use', () => {
  const using = (declaration, type = 'RegExp') =>
    `${declaration}; ${entity(`@Attribute({ codec: «c» }) x!: ${type}`)}`;
  refuses(using('declare const c: Codec<RegExp>'), '90016 exported const');
  refuses(using('export const c = { encode: String }'), '90016 both an encode and a decode');
  refuses(
    using('export declare const c: Codec<RegExp>', 'RegExp | string'),
    '90016 string | RegExp to encode',
  );
  refuses(
    using('export const c = { encode: (r: RegExp) => r.source, decode: (n: number) => /a/ }'),
    '90016 string to decode, but takes number',
  );
  refuses(using('export declare const c: Codec<RegExp>', 'Set<string>'), '90016 decodes to RegExp');
  refuses(
    using('export const c = { encode: (r: RegExp) => r.global, decode: () => /a/ }'),
    '90016 encodes to boolean',
  );
});

test('90017: a type that only an unexported class names', () => {
  refuses('@Entity class T { «x»!: { a: number } }', '90017 Export the class T');
});

test('90018: decorators in the wrong place', () => {
  refuses('@Entity class «T»<Key> { id!: Int }', '90018 has a type parameter');
  refuses('class «T» { @Attribute x!: Int }', '90018 Add @Entity');
  refuses('@Entity class «T» { @Ignore x!: Int }', '90018 has no column');
  refuses('«@Entity» export default class { id!: Int }', '90018 with a name');
  refuses('@Entity class T { id!: Int; «@Attribute» static x = 1 }', '90018 instance field');
  refuses("@Entity «@View({ sql: 'SELECT 1' })» class T { id!: Int }", '90018 already has @Entity');
  refuses(
    "import { Base } from './base.js'; @Entity class T extends «Base» { x!: Int }",
    '90018 whose source is not in this project',
    {
      files: { 'base.d.ts': 'export declare class Base { id: number }' },
    },
  );
});

test('all errors come at once, in source order, and none causes another', () => {
  refuses(
    `@Entity({ indexes: [['tags', «'nope'»]] }) class Person {
      id!: Int;
      «tags»!: Set<string>;
      @Relationship({ by: 'person' }) loans!: Loan[];
    }
    @Entity class Loan {
      @Relationship({ table: Person, key: «'uid'» }) person!: Int;
      «pay»() {}
    }`,
    '90004 nope',
    '90002 tags',
    '90004 uid',
    '90008 pay',
  );
});

test('a class has at most the 2,000 columns that SQLite allows', () => {
  const fields = (count) => Array.from({ length: count }, (_, at) => `c${at}!: Int`).join('; ');
  refuses(`@Entity class «Wide» { ${fields(2001)} }`, '90018 Wide has 2001 columns, and SQLite allows 2000');
  assert.equal(build(`@Entity class Wide { ${fields(2000)} }`).diagnostics, []);
});

test.run();
