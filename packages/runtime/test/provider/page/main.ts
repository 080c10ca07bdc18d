import { connect } from 'rowlens/provider';
import { PersonEntity } from '../../fixtures/library/src/generated/index.js';

function start(name) {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name });
  return { worker, client: connect(worker) };
}

Object.assign(globalThis, { start, PersonEntity });
