import { createRequire } from 'node:module';

/** `npm test` never builds the native part; .ci/run does. */
export const hasBetterSqlite3 = (() => {
  try {
    new (createRequire(import.meta.url)('better-sqlite3'))(':memory:').close();
    return true;
  } catch {
    return false;
  }
})();

export const nodeMajor = Number(process.versions.node.split('.')[0]);

/** Node 22 has it too, with the two limits that docs/drivers.md names. */
export const hasNodeSqlite = nodeMajor >= 24;
