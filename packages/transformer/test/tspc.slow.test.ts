import { test } from 'uvu';
import { ENTRY, ROOT, ROWLENS, Scratch, entity, tsconfig } from '../../compiler/test/project/scratch.js';
import {
  WATCHED_FILES,
  editSqlWhileWatching,
  editWhileWatching,
  filesWithSql,
} from '../../compiler/test/project/watch-scenario.js';
import * as assert from '../../runtime/test/assert.js';

const TSPC = `${ROOT}/node_modules/ts-patch/bin/tspc.js`;
const PRINT = 'declare const console: { log(...values: unknown[]): void };';
const APPLES = {
  'src/model.ts': entity('Apple', 'kind!: string;'),
  'src/main.ts': `import { AppleEntity } from './generated/index.js';\n${PRINT}
    const kind: 'kind' = AppleEntity.AttributeNames.kind;
    console.log(kind);`,
};

// Two files that refer to each other, one of them with our decorators renamed and another library's beside them.
const SHOP = {
  'src/other.ts': `${PRINT}\nexport function Entity(..._: unknown[]): void { console.log('theirs ran'); }`,
  'src/order.ts': `import { Entity as Table, Attribute, Relationship, sql, type Codec, type Int } from 'rowlens';
    import { Buyer } from './buyer.js';
    import { Entity } from './other.js';
    @Table export class Order {
      id!: Int;
      group!: string;
      @Attribute({ name: 'unit "price"' }) price: number = 1.5;
      @Relationship({ table: () => Buyer }) buyer!: Int | null;
    }
    @Entity export class NotATable { id!: Int; codec?: Codec<URL> }
    interface URL { href: string }
    export const all = sql\`SELECT * FROM "Order"\`;`,
  'src/buyer.ts': `import * as rowlens from 'rowlens';
    import { Order } from './order.js';
    @rowlens.Entity() export class Buyer {
      id!: rowlens.Int;
      @rowlens.Relationship({ table: () => Order }) lastOrder!: rowlens.Int | null;
    }`,
  'src/main.ts': `import { OpenHelper } from 'rowlens';
    import { sqlJs } from 'rowlens/sql.js';
    import './buyer.js';
    import { EntityList, OrderEntity } from './generated/index.js';
    import { all } from './order.js';
    ${PRINT}
    class MyOrder extends OrderEntity { note = 'mine'; }
    void new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities }).open().then((db) => {
      db.insert(OrderEntity, { group: 'fruit' });
      const cursor = db.query(all);
      cursor.moveToFirst();
      const order = new MyOrder(cursor);
      console.log(order.group, order.price, order.note, EntityList.entities.length);
    });`,
};

test('one run on a clean checkout generates, checks and emits, the same in every mode', () => {
  const outputs = [
    { type: 'module', options: { useDefineForClassFields: true, verbatimModuleSyntax: true } },
    { type: 'commonjs', options: { useDefineForClassFields: false } },
    { type: 'module', options: { experimentalDecorators: true, emitDecoratorMetadata: true } },
    { type: 'commonjs', options: { experimentalDecorators: true, useDefineForClassFields: false } },
  ].map(({ type, options }) => {
    const project = new Scratch({
      ...SHOP,
      // Without verbatimModuleSyntax, a type may be imported like a value.
      'src/order.ts': SHOP['src/order.ts'].replace(
        options.verbatimModuleSyntax ? '' : /type (?=Int|Codec)/g,
        '',
      ),
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': tsconfig(options),
    });
    project.succeed(TSPC);
    assert.is(project.succeed('dist/main.js'), 'theirs ran\nfruit 1.5 mine 2\n');
    assert.not.match(project.read('dist/buyer.js'), /rowlens|decorate|@/i);
    assert.not.match(project.read('dist/order.js'), /\bTable\b|Attribute|Relationship|Codec|\bInt\b/);
    assert.is(project.generated('NotATable'), '');
    for (const file of Object.keys(project.texts('dist/generated')))
      project.succeed(`dist/generated/${file}`);
    return project;
  });
  for (const project of outputs) assert.equal(project.texts(), outputs[0]!.texts());
  outputs[0]!.succeed(ROWLENS, 'generate', '--check');
});

test('--noEmit checks the application against the model as it is now', () => {
  const project = new Scratch(APPLES);
  project.succeed(TSPC, '--noEmit');
  project.write('src/model.ts', entity('Apple', 'sort!: string;'));
  assert.match(project.fail(TSPC, '--noEmit'), /main\.ts.*Property 'kind' does not exist/);
  assert.not.ok(project.has('dist'));
});

test('--incremental keeps failing on a wrong model, keeps the files, and recovers', () => {
  const project = new Scratch({ ...APPLES, 'tsconfig.json': tsconfig({ incremental: true }) });
  project.succeed(TSPC);
  const [good, emitted] = [project.texts(), project.times('dist/generated')];
  project.succeed(TSPC);
  assert.equal(project.times('dist/generated'), emitted);

  project.write('src/model.ts', entity('Apple', 'kind!: symbol;'));
  for (let run = 0; run < 2; run++)
    assert.match(project.fail(TSPC), /src\/model\.ts\(5,\d+\): error TS90002/);
  assert.equal(project.texts(), good);

  project.write('src/model.ts', entity('Apple', 'kind!: string; ripeness!: number;'));
  project.succeed(TSPC);
  assert.match(project.generated('Apple', 'dist/generated'), 'ripeness');
});

test('-b builds a library and the application that imports its entities', () => {
  const project = new Scratch({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "app" }] }',
    'db/tsconfig.json': tsconfig({ composite: true }),
    'db/src/model.ts': APPLES['src/model.ts'] + '@Entity export class Pear { id!: Int }',
    'app/tsconfig.json': tsconfig({ plugins: [] }, { references: [{ path: '../db' }] }),
    'app/src/main.ts': APPLES['src/main.ts'].replace('./generated', '../../db/dist/generated'),
  });
  project.succeed(TSPC, '-b');
  assert.is(project.succeed('app/dist/main.js'), 'kind\n');
  assert.not.match(project.succeed(TSPC, '-b', '--verbose'), 'Building project');

  project.write('db/src/model.ts', entity('Apple', 'kind!: symbol;'));
  for (let run = 0; run < 2; run++) assert.match(project.fail(TSPC, '-b'), 'error TS90002');
  project.write('db/src/model.ts', APPLES['src/model.ts']);
  project.succeed(TSPC, '-b');
  assert.is(project.generated('Pear', 'db/src/generated'), '');
});

test('building one file of the project keeps the whole model', () => {
  const project = new Scratch({ ...APPLES, 'src/pear.ts': entity('Pear') });
  project.succeed(TSPC, '--ignoreConfig', '--noEmit', '--module', 'nodenext', 'src/pear.ts');
  assert.ok(project.generated('Apple') && project.generated('Pear'));
});

test('a wrong entry says how to mend it', () => {
  const project = new Scratch({ 'src/model.ts': entity('Apple') });
  project.write('tsconfig.json', tsconfig({ plugins: [{ transform: ENTRY.transform }] }));
  assert.match(project.fail(TSPC), 'Add "transformProgram": true');
  project.write('tsconfig.json', tsconfig({ plugins: [{ ...ENTRY, nameing: 'snake_case' }] }));
  assert.match(project.fail(TSPC), /error TS90900: .* unknown option "nameing"/);
});

test('--watch follows edits, and comes to rest', async () => {
  const main = `export * from './generated/index.js';`;
  const project = new Scratch({ ...WATCHED_FILES, 'src/main.ts': main });
  const isCurrent = () => /^(?!.*Shelf).*Crate/s.test(project.read('dist/generated/index.js'));
  await editWhileWatching(project, [TSPC, '--watch', '--preserveWatchOutput'], /Found 0 errors/, isCurrent);
  assert.match(project.generated('Box', 'dist/generated'), /size\W* REAL/);
  assert.not.match(project.read('dist/generated/index.js'), 'Shelf');
  assert.not.match(project.read('dist/more/crate.js'), 'Entity');
});

test('checkSql fails every build of a wrong statement, and --watch checks again after each edit', async () => {
  const composite = new Scratch(filesWithSql({ composite: true }));
  for (const mode of ['-b', '-b', '--incremental'])
    assert.equal(composite.fail(TSPC, mode).match(/TS\d+/g), ['TS90019']);
  await editSqlWhileWatching(
    new Scratch(filesWithSql()),
    [TSPC, '--watch', '--preserveWatchOutput'],
    /Found 0 errors/,
  );
});

test.run();
