import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList } from './generated/index.js';

export function openDatabase() {
  return new OpenHelper({ driver: sqlJs(), entities: EntityList.entities, version: 1 }).open();
}
