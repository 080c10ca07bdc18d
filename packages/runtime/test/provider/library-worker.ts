import { parentPort, workerData } from 'node:worker_threads';
import { serve } from 'rowlens/provider';
import { EntityList, addPeople, openLibrary } from '../library.js';

function crash() {
  throw new Error('out of memory');
}

const routes = {
  never: { get: () => new Promise(() => {}) },
  exit: { post: () => process.exit(0) },
  crash: { post: () => new Promise(() => setImmediate(crash)) },
};

serve(openLibrary(workerData).then(addPeople), parentPort, { entities: EntityList.entities, routes });
