// Any static server would do.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

createServer(async (request, response) => {
  const file = /^\/(dist\/[\w.]+)$/.exec(request.url)?.[1] ?? 'index.html';
  const bytes = await readFile(file).catch(() => undefined);
  response.writeHead(bytes ? 200 : 404).end(bytes);
}).listen(process.env.PORT ?? 8080, '127.0.0.1');
