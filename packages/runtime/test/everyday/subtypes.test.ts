// The recipe of docs/model.md: a Truck is a Car with a second row, which has the same key.
import { test } from 'uvu';
import * as assert from '../assert.js';
import { CarEntity, TruckEntity } from '../fixtures/office/src/generated/index.js';
import { onEachStore, refuses } from './stores.js';

const { truck } = CarEntity.Relationship;
const newTruck = (plate, payload) =>
  Object.assign(new CarEntity(), { plate, truck: Object.assign(new TruckEntity(), { payload }) });
const sizes = (db) => [CarEntity, TruckEntity].map((entity) => db.select(entity).count());

onEachStore('a subtype is saved, read, changed and deleted as one thing', async (store, db) => {
  await store.insert(CarEntity, { plate: 'car' });
  const saved = await store.save(newTruck('lorry', 7));
  assert.equal([saved.id, saved.truck.id], [2, 2]);
  const [car, lorry] = await store.select(CarEntity).with(truck).all();
  assert.equal([car.truck, lorry.truck.payload], [null, 7]);
  [lorry.plate, lorry.truck.payload] = ['big', 9];
  await store.save(lorry);
  const trucks = await store.select(CarEntity, TruckEntity).join(truck).plain().all();
  assert.equal(trucks, [
    [
      { id: 2, plate: 'big' },
      { id: 2, payload: 9 },
    ],
  ]);
  await store.remove(lorry);
  assert.equal(sizes(db), [1, 0]);
});

onEachStore('it can be saved from its own side', async (store, db) => {
  const car = Object.assign(new CarEntity(), { plate: 'lorry' });
  const saved = await store.save(Object.assign(new TruckEntity(), { payload: 3, car }));
  assert.equal([saved.id, car.id, sizes(db)], [1, 1, [1, 1]]);
});

onEachStore('half of one is never stored', async (store, db) => {
  const lorry = newTruck('lorry', -1);
  await refuses(() => store.save(lorry), 'CONSTRAINT');
  assert.equal(sizes(db), [0, 0]);
  // With a rowid, SQLite would give this truck the key 1, and so make that car a truck.
  await store.insert(CarEntity, { plate: 'car' });
  await refuses(
    () => store.save(Object.assign(new TruckEntity(), { payload: 1 })),
    'INVALID_VALUE',
    'Truck.id',
  );
  lorry.truck.payload = 1;
  assert.is((await store.save(lorry)).truck.id, 2);
});

onEachStore('a row becomes the subtype, and stops being it', async (store, db) => {
  const car = await store.insert(CarEntity, { plate: 'car' }, { returning: true });
  car.truck = Object.assign(new TruckEntity(), { payload: 2 });
  await store.save(car);
  assert.equal(sizes(db), [1, 1]);
  await store.remove(car.truck);
  car.plate = 'car again';
  await store.save(car);
  assert.equal(sizes(db), [1, 0]);
});

test.run();
