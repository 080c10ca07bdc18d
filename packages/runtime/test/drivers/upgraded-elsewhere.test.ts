// A native connection that stays open while another release upgrades its file.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import { connect, serve } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { fails, rejects, rowsOf } from '../library.js';
import { testWith } from '../requirements.js';
import { all, modelOf, open } from '../upgrade/models.js';
import { fileDrivers } from './file-drivers.js';
import { newFile } from './folders.js';

const model = (fields, more = '') =>
  `@Entity class Event { id!: Int; ${fields} } @Entity class Tag { name!: string } ${more}`;
const SECONDS = "@Attribute({ date: 'seconds' }) at!: Date;";
const ONE = model(`${SECONDS} a!: string | null; b!: string | null`);
const MILLISECONDS = model('at!: Date; a!: string | null; b!: string | null');
const SWAPPED = model(
  `${SECONDS} @Attribute({ renamedFrom: 'a' }) b!: string | null; @Attribute({ renamedFrom: 'b' }) a!: string | null`,
);
const RENAMED = model(`${SECONDS} a!: string | null; @Attribute({ renamedFrom: 'b' }) c!: string | null`);
const GROWN = model(
  `${SECONDS} @Attribute({ index: true }) a!: string | null; b!: string | null; @Attribute({ check: 'n > 0' }) n: Int = 1`,
  '@Entity class Extra { x!: Int }',
);
const at = new Date('2030-01-01');

for (const name of ['betterSqlite3', 'nodeSqlite']) {
  const each = (title, body, options = {}) =>
    testWith(name)(`${name}: ${title}`, async () => {
      const file = newFile();
      const opened = [];
      const release = async (source, version, more = {}) => {
        opened.push(
          await open(undefined, source, version, {
            driver: fileDrivers[name]({ file, ...options, ...more }),
          }),
        );
        return opened.at(-1);
      };
      const { EventEntity: Event, TagEntity: Tag } = modelOf(ONE);
      const old = await release(ONE, 1);
      old.insert(Event, { at, a: 'a', b: 'b' });
      try {
        await body({ old, release, Event, Tag, file });
      } finally {
        for (const db of opened) await db.close();
      }
    });

  const calls = {
    insert: ({ old, Event }) => old.insert(Event, { at }),
    get: ({ old, Event }) => old.get(Event, 1),
    all: ({ old, Event }) => old.select(Event).all(),
    each: ({ old, Event }) => old.select(Event).each(() => {}),
    transaction: ({ old, Event, Tag }) =>
      old.transaction(() => [old.insert(Tag, { name: 'x' }), old.insert(Event, { at })]),
    script: ({ old }) => old.exec('BEGIN; INSERT INTO Event ("at") VALUES (1893456000); COMMIT'),
    returning: ({ old }) => old.query('WITH n AS (SELECT 1) UPDATE Event SET "at" = 1893456000 RETURNING id'),
    'raw BEGIN': ({ old, Event }) => [old.run('BEGIN'), old.insert(Event, { at })],
  };
  for (const [what, call] of Object.entries(calls)) {
    each(`${what} is refused once dates have another form`, async (context) => {
      context.old.get(context.Event, 1);
      const next = await context.release(MILLISECONDS, 2);
      fails(() => call(context), 'VERSION_TOO_NEW', /version 2, in which Event\.at went from date:seconds/);
      fails(() => call(context), 'VERSION_TOO_NEW');
      assert.equal(all(next, 'SELECT "at", (SELECT count(*) FROM Tag) FROM Event'), [[+at, 0]]);
    });
  }

  for (const [what, source] of Object.entries({ swapped: SWAPPED, renamed: RENAMED })) {
    const body = async ({ old, release, Event, Tag }) => {
      old.get(Event, 1);
      old.exec('CREATE VIEW mine AS SELECT a FROM Event');
      await release(source, 2);
      for (const read of [
        () => old.get(Event, 1),
        () => old.query('SELECT b FROM Event'),
        () => old.query('SELECT * FROM mine'),
      ])
        fails(read, 'VERSION_TOO_NEW', /was renamed or dropped/);
      old.insert(Tag, { name: 'kept' });
      assert.equal(all(old, 'SELECT * FROM Tag'), [['kept']]);
    };
    each(`a table with ${what} columns is refused, and the others go on`, body, { wal: false });
  }

  each(
    'an upgrade that leaves its columns alone stops nothing, and a later one does',
    async ({ old, release, Event, file }) => {
      await release(GROWN, 2);
      old.insert(Event, { at });
      assert.equal(old.select(Event.Attribute.at).all(), [at, at]);
      await release(GROWN.replace(SECONDS, 'at!: Date;'), 3);
      fails(() => old.get(Event, 1), 'VERSION_TOO_NEW', /version 3/);
      assert.equal(readdirSync(path.dirname(file)), ['app.db', 'app.db-shm', 'app.db-wal']);
    },
  );

  each('readers with no version, or no right to write, are guarded too', async ({ release, Event }) => {
    const readers = [await release(ONE, undefined), await release(ONE, 1, { readOnly: true })];
    await release(MILLISECONDS, 2);
    for (const reader of readers) fails(() => reader.get(Event, 1), 'VERSION_TOO_NEW');
  });

  each(
    'a stream that began before the upgrade finishes, and vouches for nothing later',
    async ({ old, release, Event }) => {
      old.insert(Event, { at });
      const stream = old.stream('SELECT "at" FROM Event');
      await release(MILLISECONDS, 2);
      assert.equal([old.get(Event, 1).at, rowsOf(stream).flat()], [at, [at / 1000, at / 1000]]);
      fails(() => old.get(Event, 1), 'VERSION_TOO_NEW');
    },
  );

  each(
    'a transaction that has not touched the file still sees later commits',
    async ({ old, release, Tag }) => {
      const other = await release(ONE, 1);
      old.exec('BEGIN; CREATE TEMP TABLE scratch (x); INSERT INTO scratch VALUES (1)');
      old.query('SELECT * FROM scratch');
      other.insert(Tag, { name: 'first' });
      old.exec("INSERT INTO Tag VALUES ('second'); COMMIT");
      assert.is(other.select(Tag).count(), 2);
    },
  );

  each("a provider's clients are refused", async ({ old, release, Event }) => {
    const { port1, port2 } = new MessageChannel();
    serve(old, port1, { entities: [Event] });
    const client = connect(port2);
    try {
      await release(MILLISECONDS, 2);
      await rejects(client.insert(Event, { at }), 'VERSION_TOO_NEW');
      await rejects(client.select(Event).all(), 'VERSION_TOO_NEW');
    } finally {
      client.close();
      port1.close();
    }
  });

  for (const [what, act] of Object.entries({
    'a loop of reads': (old, Event) => assert.equal(old.get(Event, 1).at, at),
    'a write that waited for the upgrade': (old, Event, file) =>
      existsSync(`${file}.locked`) && old.insert(Event, { at }),
  })) {
    each(
      `${what} gets no wrong date from an upgrade in another process`,
      async ({ old, release, Event, file }) => {
        const definitions = modelOf(MILLISECONDS).EntityList.entities.map(
          ({ $schema }) => $schema.definition,
        );
        const program = `
        import { writeFileSync } from 'node:fs';
        import { OpenHelper } from 'rowlens';
        import { Wrapper, defineSchema } from 'rowlens/internal';
        import { ${name} as driver } from 'rowlens/${name === 'nodeSqlite' ? 'node-sqlite' : 'better-sqlite3'}';
        const file = process.argv[1];
        const entities = ${JSON.stringify(definitions)}.map((definition) => class extends Wrapper { static $schema = defineSchema(definition); });
        class Helper extends OpenHelper { onUpgrade() { writeFileSync(file + '.locked', ''); } }
        await (await new Helper({ driver: driver({ file }), entities, version: 2 }).open()).close();`;
        const child = spawn(process.execPath, ['--no-warnings', '--input-type=module', '-e', program, file], {
          stdio: 'inherit',
        });
        const exited = once(child, 'exit');
        const deadline = Date.now() + 120_000;
        fails(() => {
          while (Date.now() < deadline) act(old, Event, file);
        }, 'VERSION_TOO_NEW');
        await exited;
        assert.equal(all(await release(MILLISECONDS, 2), 'SELECT "at" FROM Event'), [[+at]]);
      },
    );
  }
}

test.run();
