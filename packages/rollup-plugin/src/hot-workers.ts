import { readFileSync } from 'node:fs';

const CLIENT = '/dist/esm/runtime/src/provider/client.js';

/** For the dev server's pages: the module of `connect`, made to end a worker that a hot update has replaced. */
export function loadHotClient(file: string): string | undefined {
  if (!file.endsWith(CLIENT)) return undefined;
  return `${readFileSync(file, 'utf8')}
import { replacingWorkers } from './replace-workers.js';
connect = replacingWorkers(connect, import.meta.hot);
`;
}
