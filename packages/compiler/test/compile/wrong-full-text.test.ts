import { test } from 'uvu';
import { entity, refuses } from './refuses.js';

const FIELDS = 'id!: Int; title!: string; stars!: Int; tags!: string[]; when!: Date;';
const indexed = (option, fields = FIELDS) => entity(fields, `{ fullText: ${option} }`);

test('a search field must be a string of the entity', () => {
  refuses(indexed("['title', «'stars'»]"), '90009 T.stars, which is not text');
  refuses(indexed("{ fields: [«'tags'», «'when'»] }"), '90009 T.tags, which is not text', '90009 T.when');
  refuses(indexed("[«'titel'»]"), '90004 T.titel, which does not exist');
  refuses(indexed("['title', «'title'»]"), '90009 names title twice');
  refuses(
    'export const secret = { encode: (text: string) => text, decode: (text: string) => text };' +
      indexed("[«'title'»]", 'id!: Int; @Attribute({ codec: secret }) title!: string'),
    '90009 has a codec',
  );
});

test('the option must have its form', () => {
  refuses(indexed('«[]»'), '90009 has no fields');
  refuses(indexed("«'title'»"), '90009 fullText must be an array');
  refuses(indexed('[«1»]'), '90009 must be a string');
  refuses(indexed("«{ tokenizer: 'porter' }»"), '90009 needs the option fields');
  refuses(indexed("{ fields: ['title'], tokenizer: «'icu'» }"), "90009 'unicode61', 'porter' or 'trigram'");
  refuses(indexed("{ fields: ['title'], «stem»: true }"), '90009 stem is not an option of fullText');
});

test('the entity needs a key', () => {
  refuses(indexed("«['title']»", 'title!: string'), '90011 needs a key');
});

test("the model's other SQL is still checked", () => {
  refuses(
    `${indexed("['title']")} @View({ sql: 'SELECT «titel» AS title FROM T' }) export class V { title!: string }`,
    '90019 titel',
  );
});

test.run();
