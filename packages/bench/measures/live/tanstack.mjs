import {
  BTreeIndex,
  configureIndexDevMode,
  createCollection,
  createLiveQueryCollection,
  eq,
  gte,
  localOnlyCollectionOptions,
} from '@tanstack/db';
import { SCREEN, itemsFrom } from './rows.mjs';

// Byte order, as in SQLite. Its index is used only if that has the same options.
const ORDER = { direction: 'asc', nulls: 'first', stringSort: 'lexical' };

/** A collection with the indexes that the table has. */
export async function openTanStack(size) {
  configureIndexDevMode({ enabled: false });
  const initialData = itemsFrom(1, size);
  const middle = Math.floor(initialData.filter(({ age }) => age >= 30).length / 2);
  const items = createCollection(localOnlyCollectionOptions({ getKey: ({ id }) => id, initialData }));
  await items.preload();
  items.createIndex(({ id }) => id, { indexType: BTreeIndex });
  items.createIndex(({ name }) => name, { indexType: BTreeIndex, options: { compareOptions: ORDER } });

  function watch(narrow, listener) {
    const query = createLiveQueryCollection({
      query: (q) => narrow(q.from({ item: items })),
      startSync: true,
    });
    const subscription = query.subscribeChanges(() => listener(query.toArray));
    listener(query.toArray);
    return () => (subscription.unsubscribe(), query.cleanup());
  }
  return {
    insert: (rows) => items.insert(rows).isPersisted.promise,
    update: (id, changes) =>
      items.update(id, (item) => void Object.assign(item, changes)).isPersisted.promise,
    remove: (id) => items.delete(id).isPersisted.promise,
    live: (field, value, listener) => watch((q) => q.where(({ item }) => eq(item[field], value)), listener),
    list: (onDraw) =>
      watch(
        (q) =>
          q
            .where(({ item }) => gte(item.age, 30))
            .orderBy(({ item }) => item.name, ORDER)
            .offset(middle)
            .limit(SCREEN),
        onDraw,
      ),
    close: () => items.cleanup(),
  };
}
