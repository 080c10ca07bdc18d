import { test } from 'uvu';
import { PERSON, entity, refuses } from './refuses.js';

test('90003: a relationship to something that is not an entity', () => {
  refuses(
    `class Plain { id!: Int } ${entity('@Relationship({ table: () => «Plain» }) x!: Int')}`,
    '90003 T.x refers to Plain, which is not an entity',
  );
  refuses(entity('@Relationship({ table: () => «Gone» }) x!: Int'), '90003 Gone, which is not a class');
  refuses(
    `class Plain { id!: Int } ${entity('id!: Int; @Relationship «x»!: Plain[]')}`,
    '90003 not an entity',
  );
});

test('90004: a field that does not exist', () => {
  refuses(
    PERSON + entity("@Relationship({ table: Person, key: «'uid'» }) x!: Int"),
    '90004 T.x refers to Person.uid, which does not exist. Person has id, name.',
  );
  refuses(
    entity('a!: Int', "{ primaryKey: [«'k'»], indexes: [['a', «'b'»]], unique: [{ fields: [«'c'»] }] }"),
    '90004 T.k',
    '90004 T.b',
    '90004 T.c',
  );
});

test('90005: a foreign key of another type than its target', () => {
  refuses(
    PERSON + entity('@Relationship({ table: Person }) «x»!: string'),
    '90005 T.x is a string, but Person.id, which it refers to, is an Int',
  );
  refuses(
    `@Entity class Big { id!: bigint } ${entity('@Relationship({ table: Big }) «x»!: number')}`,
    '90005 a bigint',
  );
  refuses(
    `@Entity class Day { @Attribute({ date: 'iso' }) id!: Date } ${entity('@Relationship({ table: Day }) «x»!: Date')}`,
    "90005 stored as 'iso'",
  );
});

test('90011: wrong keys', () => {
  refuses(entity('«id»!: string | null'), '90011 cannot be null');
  refuses(entity('@Attribute({ autoIncrement: true }) «id»!: string'), '90011 autoIncrement');
  refuses('@Entity({ withoutRowid: true }) class «T» { x!: Int }', '90011 needs a key');
  refuses(entity("a!: Int; @Attribute({ generated: 'a' }) «id»!: Int"), '90011 cannot be generated');
  refuses(
    entity('a!: Int; @Attribute({ primaryKey: true }) «b»!: Int', "{ primaryKey: ['a'] }"),
    '90011 leaves out b',
  );
});

test('90014: foreign keys that SQLite could not keep', () => {
  refuses(
    PERSON + entity("@Relationship({ table: Person, key: «'name'» }) x!: string"),
    '90014 Person.name, which is not unique',
  );
  refuses(
    PERSON + entity("@Relationship({ table: Person, onDelete: 'set null' }) «x»!: Int"),
    '90014 cannot be null',
  );
  refuses(
    PERSON + entity("@Relationship({ table: Person, onUpdate: 'set default' }) «x»!: Int"),
    '90014 no default',
  );
  refuses(entity('@Relationship({ table: () => T }) «x»!: Int'), '90014 no primary key');
  refuses(
    entity('a!: Int; b!: Int; @Relationship({ table: () => T }) «x»!: Int', "{ primaryKey: ['a', 'b'] }"),
    '90014 the key (a, b)',
  );
  refuses(entity('@Relationship «x»!: Int'), '90014 with no table');
  refuses(
    entity(
      "a!: Int; @Relationship({ table: () => T, key: «'a'» }) x!: Int",
      "{ indexes: [{ fields: ['a'], unique: true, where: 'a > 0' }] }",
    ),
    '90014 not unique',
  );
});

test('90015: links with nothing, or too much, to follow', () => {
  const keys = '@Relationship({ table: () => T }) a!: Int; @Relationship({ table: () => T }) b!: Int';
  const linked = (link) => `${PERSON} @Entity class Pair { ${keys} } ${entity(`id!: Int; ${link}`)}`;
  refuses(linked('«x»!: Person'), '90015 Add @Relationship');
  refuses(linked('@Relationship «x»!: Person[]'), '90015 no foreign key from Person to T');
  refuses(linked('@Relationship «x»!: Pair[]'), "90015 Choose with by: 'a' or by: 'b'");
  refuses(linked("@Relationship({ by: «'c'» }) x!: Pair[]"), '90015 follows c');
  refuses(linked("@Relationship({ by: «'a'» }) x!: Pair"), '90015 Make Pair.a unique');
  refuses(linked('@Relationship({ through: Pair }) «x»!: T[]'), '90015 several foreign keys from Pair to T');
  refuses(linked('@Relationship({ through: Pair }) «x»!: T'), '90015 Make it an array');
  refuses(linked("@Relationship({ through: Pair, by: «'a'» }) x!: Person[]"), '90015 from Pair to Person');
  refuses(
    `${PERSON} @View({ sql: 'SELECT id FROM Person' }) class V { id!: Int; @Relationship «x»!: Person }`,
    '90015 only an @Entity',
  );
});

test.run();
