// Throwaway projects outside the checkout, for the tests of all three hosts.
import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const ROOT = path.resolve(import.meta.dirname, '../../../..');
export const ROWLENS = path.join(ROOT, 'bin/rowlens.js');
export const ENTRY = { transform: 'rowlens/transformer', transformProgram: true };

const home = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'rowlens-')));
const running = new Set<() => void>();
process.on('exit', () => {
  for (const stop of running) stop();
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 3 });
});

export function tsconfig(options = {}, rest = {}) {
  const compilerOptions = {
    target: 'es2022',
    lib: ['es2022'],
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
    plugins: [ENTRY],
    ...options,
  };
  return JSON.stringify({ compilerOptions, include: ['src'], ...rest });
}

export function entity(name: string, fields = '') {
  return `import { Entity, type Int } from 'rowlens';\n@Entity\nexport class ${name} {\n  id!: Int;\n  ${fields}\n}\n`;
}

/** Waits for a watcher. The limit only ends a test that has already failed. */
export async function until(what: string, isDone: () => unknown, explain = () => '') {
  for (const limit = Date.now() + 120_000; !(await isDone()); await setTimeout(25)) {
    if (Date.now() > limit) throw new Error(`Gave up waiting for ${what}.\n${explain()}`);
  }
}

export class Scratch {
  readonly folder = fs.mkdtempSync(path.join(home, 'project-'));

  constructor(files: Record<string, string | undefined> = {}) {
    const defaults = { 'package.json': '{ "type": "module" }', 'tsconfig.json': tsconfig() };
    for (const [file, text] of Object.entries({ ...defaults, ...files })) {
      if (text !== undefined) this.write(file, text);
    }
    this.link('rowlens', ROOT);
    this.link('typescript');
  }

  link(name: string, target = path.join(ROOT, 'node_modules', name)) {
    const link = this.path(`node_modules/${name}`);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(target, link, 'junction');
  }

  /** Bundlers treat a real folder in node_modules differently from a link. */
  install() {
    this.remove('node_modules/rowlens');
    for (const part of ['package.json', 'dist/esm']) {
      fs.cpSync(path.join(ROOT, part), this.path(`node_modules/rowlens/${part}`), { recursive: true });
    }
    for (const name of Object.keys(JSON.parse(this.read('node_modules/rowlens/package.json')).dependencies)) {
      this.link(name);
    }
    return this;
  }

  path(file: string) {
    return path.join(this.folder, file);
  }

  write(file: string, text: string) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), text);
  }

  remove(file: string) {
    fs.rmSync(this.path(file), { recursive: true });
  }

  has(file: string) {
    return fs.existsSync(this.path(file));
  }

  read(file: string) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  /** The texts of a folder's files, by name. */
  texts(folder = 'src/generated') {
    return this.#describe(folder, (file) => this.read(file));
  }

  times(folder = 'src/generated') {
    return this.#describe(folder, (file) => fs.statSync(this.path(file)).mtimeMs);
  }

  /** The generated file of a class, or '' while there is none. */
  generated(name: string, folder = 'src/generated') {
    const texts = Object.values(this.texts(folder));
    return texts.find((text) => text.includes(`class ${name}Entity `)) ?? '';
  }

  node(...args: string[]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.folder,
      encoding: 'utf8',
    });
    return { status, output: stdout + stderr };
  }

  /** Runs Node, and gives its output if it succeeds. */
  succeed(...args: string[]) {
    const { status, output } = this.node(...args);
    if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}:\n${output}`);
    return output;
  }

  /** Runs Node, and gives its output if it fails. */
  fail(...args: string[]) {
    const { status, output } = this.node(...args);
    if (status === 0) throw new Error(`${args.join(' ')} should have failed:\n${output}`);
    return output;
  }

  /** Runs Node in the background for as long as `use` takes. */
  async watch(args: string[], use: (watcher: Watcher) => Promise<void>) {
    const child = spawn(process.execPath, args, { cwd: this.folder });
    const stop = () => void child.kill();
    running.add(stop);
    const watcher: Watcher = {
      output: '',
      until: (what, isDone) => until(what, isDone, () => watcher.output),
      async prints(pattern) {
        await watcher.until(String(pattern), () => pattern.test(watcher.output));
        watcher.output = '';
      },
      async rests() {
        await watcher.until('rebuilding to stop', async () => {
          const before = watcher.output;
          await setTimeout(1500);
          return watcher.output === before;
        });
      },
    };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (watcher.output += text));
    try {
      await use(watcher);
    } finally {
      stop();
    }
  }

  #describe<T>(folder: string, describe: (file: string) => T): Record<string, T> {
    const names = this.has(folder) ? fs.readdirSync(this.path(folder)) : [];
    const entries = names.flatMap((name) => {
      try {
        return [[name, describe(`${folder}/${name}`)]];
      } catch {
        return []; // A folder, or a file that a watcher has just replaced.
      }
    });
    return Object.fromEntries(entries);
  }
}

interface Watcher {
  output: string;
  until(what: string, isDone: () => unknown): Promise<void>;
  /** Waits for this output, and then forgets all output so far. */
  prints(pattern: RegExp): Promise<void>;
  rests(): Promise<void>;
}
