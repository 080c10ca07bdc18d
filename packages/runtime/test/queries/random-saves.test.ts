import fc from 'fast-check';
import { RowlensError } from 'rowlens';
import { test } from 'uvu';
import { same } from '../conformance/expect.js';
import { BoxEntity, EntityList, ItemEntity } from '../fixtures/graph/src/generated/index.js';
import { openLibrary, rowsOf } from '../library.js';
import * as model from './graph-model.js';

const { BLANK, LINKS } = model;
const CLASSES = { Item: ItemEntity, Box: BoxEntity };
const VALUES = { size: [1, 2, 3, 4, 5, -1], parentId: [1, 2, 3, null], boxId: ['a', 'A', 'b', null] };
const START = `DELETE FROM Item; DELETE FROM Box; DELETE FROM sqlite_sequence;
  INSERT INTO Box VALUES ('a', 0), ('b', 0);
  INSERT INTO Item VALUES (1, 0, NULL, 'a'), (2, 0, 1, 'A'), (3, 0, 1, NULL);
  INSERT INTO Use VALUES (1, 2), (2, 1), (3, 3), (1, 3)`;
const ROLLBACK = new Error('Roll back');
const pick = (list, choice) => list[choice % list.length];
const sorted = (rows) => rows.map((row) => JSON.stringify(row, Object.keys(row).sort())).sort();

/** Does each step both to real wrappers and to their twins. */
class Run {
  twins = [];
  /** The caller's own changes to twins, which a rollback keeps. */
  changes = [];
  depth = 0;
  keys = 0;

  constructor(db) {
    db.exec(START);
    this.db = db;
    this.tables = this.read();
    this.load(0, 0, 31);
  }

  read() {
    const [Item, Box] = [ItemEntity, BoxEntity].map((entity) =>
      this.db
        .select(entity)
        .all()
        .map((row) => row.toObject()),
    );
    return { Item, Box, Use: rowsOf(this.db.query('SELECT user, used FROM Use')) };
  }

  add(table, real, row?) {
    this.twins.push({ table, real, stored: row && { ...row }, edits: {}, links: {}, removed: false });
    return this.twins.at(-1);
  }

  twin(choice, table?) {
    return pick(
      this.twins.filter((twin) => !table || twin.table === table),
      choice,
    );
  }

  create(choice) {
    const table = pick(['Item', 'Item', 'Box'], choice);
    this.add(table, new CLASSES[table]());
  }

  load(kind, choice, mask) {
    const table = pick(['Item', 'Item', 'Box'], kind);
    const row = pick(this.tables[table], choice);
    if (!row || this.depth > 0) return;
    const entity = CLASSES[table];
    const links = Object.entries(LINKS[table]).filter((_, at) => (mask >> at) & 1);
    let query = this.db.select(entity).where(entity.Attribute.id.eq(row.id));
    for (const [name, { to }] of links)
      query = query.with(entity.Relationship[name], (rows) => rows.orderBy(CLASSES[to].Attribute.id));
    const twin = this.add(table, query.first(), row);
    for (const [name, link] of links) {
      const members = model
        .membersIn(this.tables, link, row)
        .map((member, at) => this.add(link.to, [twin.real[name]].flat()[at], member));
      twin.links[name] = { members, saved: members };
    }
  }

  change(apply) {
    apply();
    this.changes.push(apply);
  }

  edit(who, which, choice) {
    const twin = this.twin(who);
    const field = pick(['size', 'id', ...Object.keys(BLANK[twin.table])], which);
    const value =
      field !== 'id' ? pick(VALUES[field], choice) : twin.table === 'Box' ? `k${++this.keys}` : -++this.keys;
    twin.real[field] = value;
    this.change(() => {
      twin.edits[field] = value;
      for (const [name, { own }] of Object.entries(LINKS[twin.table]))
        if (own === field) delete twin.links[name];
    });
  }

  ends(who, which, whom) {
    const owner = this.twin(who);
    const [name, link] = pick(Object.entries(LINKS[owner.table]), which);
    return { owner, name, link, member: this.twin(whom, link.to) };
  }

  assign(who, which, whom) {
    const { owner, name, link, member } = this.ends(who, which, whom);
    const members = whom % 4 === 3 ? [] : [member];
    owner.real[name] = link.own ? (members[0]?.real ?? null) : members.map(({ real }) => real);
    this.change(
      () => (owner.links[name] = { members, saved: link.own ? undefined : owner.links[name]?.saved }),
    );
  }

  /** Pushes a row to a list, or takes it out, in place. */
  toggle(who, which, whom) {
    const { owner, name, link, member } = this.ends(who, which, whom);
    if (link.own || !owner.links[name]) return this.assign(who, which, whom);
    const old = owner.links[name].members;
    const members = old.includes(member) ? old.filter((other) => other !== member) : [...old, member];
    owner.real[name].splice(0, Infinity, ...members.map(({ real }) => real));
    this.change(() => (owner.links[name] = { ...owner.links[name], members }));
  }

  save(who) {
    const twin = this.twin(who);
    this.write(model.intentOf([twin]), () => this.db.save(twin.real), twin.removed);
  }

  relink(who, which, whom, linked) {
    const { owner, name, link, member } = this.ends(who, which, whom);
    const intent = model.intentOf(linked || member.stored ? [owner, member] : [owner], {
      link,
      owner,
      member,
      linked,
    });
    const relationship = CLASSES[owner.table].Relationship[name];
    if (
      this.write(intent, () => this.db[linked ? 'attach' : 'detach'](owner.real, relationship, member.real))
    )
      delete owner.links[name];
  }

  attach(who, which, whom) {
    this.relink(who, which, whom, true);
  }

  detach(who, which, whom) {
    this.relink(who, which, whom, false);
  }

  write(intent, action, refused = false) {
    if (model.isUndecided(intent)) return false;
    let failure;
    try {
      action();
    } catch (error) {
      if (!(error instanceof RowlensError)) throw error;
      failure = error;
    }
    const newKeyOf = (twin) => (failure ? `new ${this.twins.indexOf(twin)}` : twin.real.id);
    const outcome = refused ? undefined : model.outcomeOf(this.tables, intent, newKeyOf);
    if (failure && outcome) throw failure;
    if (failure) return false;
    if (!outcome) throw new Error('The save should have failed.');
    this.tables = outcome.tables;
    const cascades = [...intent.reached].some((twin) => twin.stored && 'id' in twin.edits);
    for (const [twin, row] of outcome.written) {
      // A row may be read back before a cascade reaches it.
      const keys = cascades &&
        twin.table === 'Item' && { parentId: twin.real.parentId, boxId: twin.real.boxId };
      Object.assign(twin, { stored: { ...row, ...keys }, edits: {} });
    }
    for (const twin of intent.reached) {
      for (const [name, { members }] of Object.entries(twin.links)) {
        const { own } = LINKS[twin.table][name];
        twin.links[name] = { members, saved: members };
        if (!own || !outcome.written.has(twin)) continue;
        const agrees = model.sameKey(twin.stored[own], members[0]?.stored.id ?? null);
        if (shown(twin.real, name) === undefined || (!agrees && !cascades && !members[0]?.rekeyed))
          delete twin.links[name];
      }
    }
    if (cascades) for (const twin of intent.reached) twin.rekeyed = true;
    return true;
  }

  remove(who) {
    const twin = this.twin(who);
    if (!twin.stored) return;
    same(
      this.db.remove(twin.real),
      !twin.removed && model.moveKey(this.tables, twin.table, twin.stored.id, null),
    );
    twin.removed = true;
  }

  /** Another writer's move, which leaves wrappers stale. */
  move(who, whom) {
    const [row, parent] = [pick(this.tables.Item, who), pick([...this.tables.Item, null], whom)];
    if (!row) return;
    row.parentId = parent?.id ?? null;
    this.db
      .update(ItemEntity)
      .set({ parentId: row.parentId })
      .where(ItemEntity.Attribute.id.eq(row.id))
      .run();
  }

  transaction(steps, commits) {
    const [tables, changes] = [structuredClone(this.tables), this.changes.length];
    const twins = this.twins.map((twin) => ({ ...twin, edits: { ...twin.edits }, links: { ...twin.links } }));
    this.depth++;
    try {
      this.db.transaction(() => {
        this.play(steps);
        if (!commits) throw ROLLBACK;
      });
    } catch (error) {
      if (error !== ROLLBACK) throw error;
      this.tables = tables;
      this.twins.forEach((twin, at) =>
        Object.assign(twin, twins[at] ?? { stored: undefined, edits: {}, links: {}, removed: false }),
      );
      for (const apply of this.changes.slice(changes)) apply();
    }
    this.depth--;
  }

  play(steps) {
    for (const [step, ...choices] of steps) {
      this[step](...choices);
      if (!/^(edit|assign|toggle|create|move)$/.test(step)) this.compare();
    }
  }

  compare() {
    for (const [table, rows] of Object.entries(this.read())) same(sorted(rows), sorted(this.tables[table]));
    const numbers = new Map(this.twins.map(({ real }, at) => [real, at]));
    this.twins.forEach(({ table, real, stored, edits, links }, at) => {
      const expected = { id: undefined, ...BLANK[table], ...stored, ...edits };
      const found = Object.fromEntries(Object.keys(expected).map((field) => [field, shown(real, field)]));
      for (const name of Object.keys(LINKS[table])) {
        const value = shown(real, name);
        found[name] = value === undefined ? value : [value ?? []].flat().map((row) => numbers.get(row));
        expected[name] = links[name]?.members.map(({ real }) => numbers.get(real));
      }
      same([at, found], [at, expected]);
    });
  }
}

function shown(wrapper, field) {
  try {
    return wrapper[field];
  } catch (error) {
    if (error.code !== 'LINK_NOT_LOADED' && error.code !== 'NO_ROW') throw error;
  }
}

const STEPS =
  'save save save save edit edit assign assign toggle toggle toggle attach detach create load move remove';
const choice = fc.oneof(fc.nat(2), fc.nat(31));
const plain = fc.tuple(fc.constantFrom(...STEPS.split(' ')), choice, choice, choice);
const stepsOf = (depth, maxLength) =>
  fc.array(
    depth === 0
      ? plain
      : fc.oneof(
          { arbitrary: plain, weight: 5 },
          { arbitrary: fc.tuple(fc.constant('transaction'), stepsOf(depth - 1, 6), fc.boolean()), weight: 1 },
        ),
    { maxLength, size: 'max' },
  );

test('random edits, links, saves and rollbacks agree with a plain model', async () => {
  const db = await openLibrary({ entities: EntityList.entities });
  const property = fc.property(stepsOf(2, 16), (steps) => {
    const run = new Run(db);
    run.load(2, 0, 1);
    run.play(steps);
    // Shows up whatever a wrapper has wrongly kept or forgotten.
    run.compare();
    run.twins.forEach((_, at) => run.save(at));
    run.compare();
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test.run();
