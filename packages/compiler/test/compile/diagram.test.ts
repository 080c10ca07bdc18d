import { test } from 'uvu';
import { mermaidDiagram } from '../../../../dist/esm/compiler/src/diagram/mermaid.js';
import * as assert from '../../../runtime/test/assert.js';
import { generate } from './program.js';

const diagramOf = (model) => mermaidDiagram(generate(model).schemas);

test('shows tables, views, keys and how many rows each foreign key allows', () => {
  const diagram = diagramOf(`
    @Entity export class Person {
      id!: Int;
      @Attribute({ unique: true }) email!: string;
      @Relationship({ table: () => Person }) mentor!: Int | null;
    }
    @Entity({ name: 'cards' }) export class Card {
      @Attribute({ primaryKey: true }) @Relationship({ table: () => Person }) holder!: Int;
      expires!: Date;
    }
    @View({ sql: 'SELECT email FROM Person' }) export class Contact { email!: string }
    @Query({ sql: 'SELECT 1 AS one' }) export class One { one!: Int }`);
  assert.fixture(
    diagram,
    `erDiagram
  table_Card["cards"] {
    int holder PK, FK
    date expires
  }
  table_Person["Person"] {
    int id PK
    text email UK
    int mentor FK "nullable"
  }
  view_Contact["Contact (view)"] {
    text email
  }
  table_Person ||--o| table_Card : "holder"
  table_Person |o..o{ table_Person : "mentor"
`,
  );
});

test('odd names stay text', () => {
  const diagram = diagramOf(`
    @Entity({ name: '<b>"a"</b>\\n%%{x}' }) export class Ä { pk!: Int; @Attribute({ name: '1 *Größe*' }) size!: Int }
    @Entity({ name: 'direction LR' }) export class Ö { id!: Int }`);
  assert.fixture(
    diagram,
    `erDiagram
  table_-196-["#60;b#62;#34;a#34;#60;#47;b#62;#10;#37;#37;#123;x#125;"] {
    int _pk "pk"
    int _1-Größe- "1 #42;Größe#42;"
  }
  table_-214-["direction#32;LR"] {
    int id PK
  }
`,
  );
});

test.run();
