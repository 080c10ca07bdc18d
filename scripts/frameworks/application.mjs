import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Browser } from './browser.mjs';

const COMMAND_TIMEOUT_MS = 10 * 60_000;
const SERVER_TIMEOUT_MS = 2 * 60_000;

const QUIET = {
  CI: '1',
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  DENO_NO_UPDATE_CHECK: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

// Each command has a process group of its own, which Ctrl+C does not reach.
const running = new Set();
process.on('exit', () => running.forEach((child) => signal(child, 'SIGKILL')));
for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => process.exit(1));

/** The installed copy of one application. Its check.mjs is given this. */
export class Application {
  #env;
  #servers = [];
  #browser = new Browser();

  constructor(folder, nodeFolder) {
    this.folder = folder;
    const PATH = [nodeFolder, path.join(folder, 'node_modules/.bin'), process.env.PATH].join(path.delimiter);
    this.#env = { ...process.env, ...QUIET, PATH };
  }

  read(file) {
    return fs.readFileSync(path.join(this.folder, file), 'utf8');
  }

  write(file, text) {
    fs.mkdirSync(path.dirname(path.join(this.folder, file)), { recursive: true });
    fs.writeFileSync(path.join(this.folder, file), text);
  }

  /** Runs a shell command, and gives its standard output. It throws if the command fails. */
  async sh(command) {
    const run = this.#start(command);
    const timeout = AbortSignal.timeout(COMMAND_TIMEOUT_MS);
    timeout.onabort = () => signal(run.child, 'SIGKILL');
    if ((await run.closed) !== 0) throw new Error(run.output);
    return run.stdout.trim();
  }

  /** Starts a server, which must listen at `$HOST` and `$PORT`. It gives `{ url, stop }` once that answers. */
  async serve(command) {
    const env = { HOST: '127.0.0.1', PORT: String(await freePort()) };
    const url = `http://${env.HOST}:${env.PORT}`;
    const server = this.#start(command, env);
    this.#servers.push(server);
    const deadline = Date.now() + SERVER_TIMEOUT_MS;
    while (!(await answers(url))) {
      if (!running.has(server.child)) throw new Error(`The server ended before it answered at ${url}.`);
      if (Date.now() > deadline) throw new Error(`The server does not answer at ${url}.`);
      await setTimeout(200);
    }
    return { url, stop: () => stop(server) };
  }

  /** Opens `url` in Chromium and gives Playwright's page to `use`. An uncaught error in the page fails it. */
  visit(url, use) {
    return this.#browser.visit(url, use);
  }

  serverOutput() {
    return this.#servers.map(({ output }) => output).join('\n');
  }

  async close() {
    await Promise.all([this.#browser.close(), ...this.#servers.map(stop)]);
  }

  #start(command, env) {
    const child = spawn(command, {
      cwd: this.folder,
      env: { ...this.#env, ...env },
      shell: true,
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    running.add(child);
    const closed = once(child, 'close').then(([status]) => {
      running.delete(child);
      return status;
    });
    const run = { child, closed, stdout: '', output: `$ ${command}\n` };
    child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text));
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (run.output += text));
    return run;
  }
}

async function stop({ child, closed }) {
  signal(child, 'SIGTERM');
  await Promise.race([closed, setTimeout(5000, undefined, { ref: false })]);
  signal(child, 'SIGKILL');
  await closed;
}

function signal(child, name) {
  try {
    if (running.has(child)) process.kill(-child.pid, name);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function answers(url) {
  return fetch(url, { method: 'HEAD', redirect: 'manual' }).then(
    () => true,
    () => false,
  );
}
