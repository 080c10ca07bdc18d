import { LOOKUPS, SHOWN, SIDE_TABLES, lookupKey, sumAll, sumAuthor, sumOver, sumTwo } from '../dataset.mjs';

/** The workloads, for a library that returns arrays of objects. Its functions may be asynchronous. */
export function peer({ items, twoColumns, find, authors, table, insert }) {
  return {
    async warmUp() {
      for (const name of Object.keys(SIDE_TABLES)) await table(name);
    },
    scanAll: async () => sumOver(await items(), sumAll),
    scanTwo: async () => sumOver(await items(), sumTwo),
    scanTwoWhole: async () => sumOver(await items(), sumTwo),
    selectTwo: async () => sumOver(await twoColumns(), sumTwo),
    async firstScreen() {
      const rows = await items();
      return rows.length + sumOver(rows.slice(0, SHOWN), sumAll);
    },
    async lookups() {
      let total = 0;
      for (let index = 0; index < LOOKUPS; index++) {
        const row = find(lookupKey(index));
        total += sumAll(row instanceof Promise ? await row : row);
      }
      return total;
    },
    insert,
    links: async () => sumOver(await authors(), sumAuthor),
  };
}
