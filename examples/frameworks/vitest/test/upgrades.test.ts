import { checkUpgrades } from 'rowlens/testing';
import { expect, test } from 'vitest';
import { openDatabase } from '../src/database.js';
import { PersonEntity } from '../src/generated/index.js';

test('the database of every release upgrades', async () => {
  await checkUpgrades({
    releases: 'test/releases',
    open: openDatabase,
    check: (db) => expect(db.get(PersonEntity, 1)?.name).toBe('Ada'),
  });
});
