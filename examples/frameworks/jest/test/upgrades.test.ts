import { expect, test } from '@jest/globals';
import { checkUpgrades } from 'rowlens/testing';
import { openDatabase } from '../src/database';
import { PersonEntity } from '../src/generated/index';

test('the database of every release upgrades', async () => {
  await checkUpgrades({
    releases: 'test/releases',
    open: openDatabase,
    check: (db) => expect(db.get(PersonEntity, 1)?.name).toBe('Ada'),
  });
});
