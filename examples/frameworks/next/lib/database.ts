import { OpenHelper, type Database } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList } from './generated';

const driver = sqlJs({ file: 'people.db' });
let opening: Promise<Database> | undefined;

export function database(): Promise<Database> {
  return (opening ??= new OpenHelper({ driver, entities: EntityList.entities, version: 1 }).open());
}
