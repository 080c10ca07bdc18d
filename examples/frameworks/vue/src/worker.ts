import { OpenHelper } from 'rowlens';
import { serve } from 'rowlens/provider';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList } from './generated/index.js';

const { entities } = EntityList;
serve(new OpenHelper({ driver: sqlJs(), entities, version: 1 }).open(), self, { entities });
