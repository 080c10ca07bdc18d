import { rowTransport } from 'rowlens/svelte';
import { EntityList } from './generated/index.js';

export const transport = { row: rowTransport(EntityList.entities) };
