import { OpenHelper } from 'rowlens';
import { serve } from 'rowlens/provider';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList } from '../../fixtures/library/src/generated/index.js';

if (self.name === 'broken') throw new Error('bad start');

const { entities } = EntityList;
const routes = {
  never: { get: () => new Promise(() => {}) },
  close: { post: () => new Promise(() => self.close()) },
  stumble: { post: () => reportError(new Error('harmless')) },
};

// Serving only after an await is what makes a worker drop early messages.
serve(await new OpenHelper({ driver: sqlJs(), version: 1, entities }).open(), self, { entities, routes });
