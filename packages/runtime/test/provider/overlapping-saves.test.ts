import { test } from 'uvu';
import * as assert from '../assert.js';
import { ClubEntity, PersonEntity, rejects } from '../library.js';
import { served } from './served.js';

const { clubs, pupils } = PersonEntity.Relationship;

test(
  'whatever is edited between saves that were not awaited, one more save stores what the wrapper shows',
  served({}, async ({ db, client }) => {
    let seed = 7;
    const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    db.insert(ClubEntity, [{ code: 'chess' }, { code: 'go' }]);
    const allClubs = await client.select(ClubEntity).all();
    const load = (store) => store.select(PersonEntity).with(clubs).with(pupils).first();
    const toggled = (list, row) =>
      list.includes(row) ? list.filter((other) => other !== row) : [...list, row];
    const shown = (ada) => [
      ada.visits,
      ada.clubs.map(({ code }) => code).sort(),
      ada.pupils.map(({ _id }) => _id).sort(),
    ];
    for (let round = 0; round < 60; round++) {
      db.exec('DELETE FROM Membership; UPDATE Person SET mentorId = 1 WHERE _id > 1');
      const ada = await load(client);
      const everyPupil = [...ada.pupils];
      const waiting = [];
      let wanted = shown(ada);
      for (let step = 0; step < 14; step++) {
        const action = below(6);
        if (action === 0) ada.visits = below(2);
        else if (action === 1) ada.clubs = toggled(ada.clubs, allClubs[below(2)]);
        else if (action === 2) ada.pupils = toggled(ada.pupils, everyPupil[below(2)]);
        else if (action === 3) await waiting.shift();
        else waiting.push(client.save(ada));
        if (action < 3) wanted = shown(ada);
        else assert.equal(shown(ada), wanted, `shown in round ${round}`);
      }
      await Promise.all([...waiting, client.save(ada)]);
      assert.equal([shown(ada), shown(load(db))], [wanted, wanted], `stored in round ${round}`);
      // Nothing is left to write over a later change.
      db.run('UPDATE Person SET visits = 50');
      await client.save(ada);
      assert.is(db.get(PersonEntity, 1).visits, 50);
    }
  }),
);

test(
  'a new row cannot be taken out of a link before its insert is answered',
  served({}, async ({ db, client }) => {
    const ada = await client.select(PersonEntity).with(clubs).first();
    ada.clubs.push(Object.assign(new ClubEntity(), { code: 'go' }));
    const first = client.save(ada);
    ada.clubs.pop();
    await rejects(client.save(ada), 'INVALID_ARGUMENT', /still being saved/);
    await first;
    await client.save(ada);
    assert.is(db.related(ada, clubs).count(), 0);
  }),
);

test.run();
