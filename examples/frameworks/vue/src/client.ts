import { connect } from 'rowlens/provider';

export const client = connect(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
