import { OpenHelper } from 'rowlens';
import { createList } from 'rowlens/list';
import { connect, serve } from 'rowlens/provider';
import { ClubEntity, EntityList } from '../../fixtures/library/src/generated/index.js';
import { randomQuery } from './queries.js';
import { randomOf } from './random.js';
import { fill, writeSomething } from './writes.js';

const WATCHERS = 6;
const ROWS_ON_SCREEN = 5;
const WINDOWS = [2, 3, 7]
  .map((windowSize) => ({ windowSize, maxWindows: 6 }))
  .concat({ windowSize: 25, maxWindows: 2 });

const textOf = (value) =>
  JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}n` : item)) ?? 'no row';

/**
 * Runs random writes under random live queries and lists, half of them through a provider. After each, they must equal
 * a fresh read, have been told once if that changed, and have kept the objects of the rows that did not.
 */
export async function playRandomWrites(driver, seed, steps = 40) {
  const random = randomOf(seed);
  const { entities } = EntityList;
  const db = await new OpenHelper({ driver, version: 1, entities }).open();
  fill(db, random);
  const { port1, port2 } = new MessageChannel();
  const provider = serve(db, port1, { entities, allowRawSql: true });
  const client = connect(port2);
  const start = (index) => new Watcher(db, index % 2 ? client : db, random);
  const watchers = Array.from({ length: WATCHERS }, (_, index) => start(index));
  const rest = async () => {
    do await client.select(ClubEntity).exists();
    while (watchers.some(({ list }) => list.busy));
    // Lists ask for what they lack in a microtask, which a browser may run after the answer above.
    await client.select(ClubEntity).exists();
    if (watchers.some(({ list }) => list.busy)) await rest();
  };
  let step = 0;
  try {
    for (; step < steps; step++) {
      const index = random.below(WATCHERS * 3);
      if (index < WATCHERS) {
        watchers[index].stop();
        watchers[index] = start(index);
      }
      await rest();
      for (const watcher of watchers) if (random.oneIn(3)) watcher.scroll();
      await rest();
      for (const watcher of watchers) watcher.prepare();
      const written = writeSomething(db, random);
      if (random.oneIn(4))
        randomQuery(random)
          .build(db)
          .live(() => {})();
      await written;
      await rest();
      for (const watcher of watchers) watcher.check();
      for (const watcher of watchers) await watcher.checkPosition(rest);
    }
    for (const watcher of watchers) watcher.stop();
    await rest();
    expect(db.query("SELECT 1 FROM sqlite_temp_schema WHERE name GLOB 'rowlens*'").count, 0, 'logs left');
  } catch (cause) {
    throw new Error(`Seed ${seed}, step ${step}: ${cause.stack}`, { cause });
  } finally {
    client.close();
    provider.close();
    port1.close();
    await db.close();
  }
}

/** A live query and a scrolled list, of one random query. */
class Watcher {
  top = 0;
  errors = [];
  calls = { live: 0, list: 0 };

  constructor(db, from, random) {
    const { build, keyOf } = randomQuery(random);
    Object.assign(this, { random, keyOf, query: build(db) });
    const onError = (error) => this.errors.push(error.stack);
    this.stopLive = build(from).live((rows) => ((this.rows = rows), this.calls.live++), onError);
    this.list = createList(build(from), { ...random.pick(WINDOWS), onError });
    this.list.subscribe(() => (this.draw(), this.calls.list++));
    this.draw();
  }

  draw() {
    this.shown = Array.from({ length: ROWS_ON_SCREEN }, (_, row) => this.list.at(this.top + row));
  }

  scroll() {
    this.top = this.random.below(this.list.count + 1);
    this.draw();
  }

  read() {
    return { all: this.query.all(), listed: this.query.page(1, 10_000).rows };
  }

  prepare() {
    const withTexts = (rows) => new Map(rows.map((row) => [textOf(row), row]));
    this.before = { ...this.read(), rows: withTexts(this.rows), shown: withTexts(this.shown) };
    this.calls = { live: 0, list: 0 };
    this.tracked = this.shown[0];
  }

  check() {
    const { before, calls, list, top } = this;
    const { all, listed } = (this.fresh = this.read());
    const about = (what) => `${what} of ${list.local ? 'a local' : "a client's"} ${this.query.toSql().sql}`;
    expect(this.errors, [], about('the errors'));
    expect(this.rows, all, about('the live rows'));
    expect(calls.live, +(textOf(all) !== textOf(before.all)), about('the live calls'));
    expect(list.count, listed.length, about('the count'));
    expect(
      this.shown,
      this.shown.map((_, row) => listed[top + row]),
      about(`the rows from ${top}`),
    );
    // A client's list that has grown onto the screen may fetch once more.
    const most = list.local || listed.length <= before.listed.length ? 1 : 2;
    const least = +(textOf(listed) !== textOf(before.listed));
    expect(calls.list >= least && calls.list <= most, true, about(`${calls.list} calls of the list`));
    if (!this.keyOf) return;
    for (const name of ['rows', 'shown']) {
      const earlier = new Set(before[name].values());
      for (const row of this[name].filter(Boolean)) {
        const kept = before[name].get(textOf(row));
        // An object from before that was off screen may come back too, but never one that showed something else.
        expect(
          kept ? row === kept : !earlier.has(row),
          true,
          about(`the identity of ${textOf(row)} in ${name}`),
        );
      }
    }
  }

  async checkPosition(rest) {
    const { list, tracked, keyOf } = this;
    if (!tracked || !keyOf) return;
    if (list.positionOf(tracked) === undefined && !list.local) await rest();
    const position = this.fresh.listed.findIndex((row) => keyOf(row) === keyOf(tracked));
    expect(
      list.positionOf(tracked),
      position,
      `the position of ${textOf(tracked)} in ${this.query.toSql().sql}`,
    );
  }

  stop() {
    this.stopLive();
    this.list.close();
  }
}

function expect(actual, expected, what) {
  const [found, wanted] = [actual, expected].map(textOf);
  if (found !== wanted) throw new Error(`Wrong: ${what}\nExpected ${wanted}\n but got ${found}`);
}
