import { OpenHelper, type Driver } from 'rowlens';
import { EntityList } from './generated/index.js';

export function openDatabase(driver: Driver) {
  return new OpenHelper({ driver, entities: EntityList.entities, version: 2 }).open();
}
