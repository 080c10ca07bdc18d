// Installs Rowlens as a stranger would, from a copy of the working tree, and runs the README's quick start.
// With arguments, it runs only the checks whose name holds one of them.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { readQuickStart } from './install/quick-start.mjs';
import { SCENARIOS } from './install/scenarios.mjs';
import { node24 } from './node24.mjs';

const root = path.join(import.meta.dirname, '..');
const filters = process.argv.slice(2);
const home = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'rowlens-install-')));
const clone = folder('rowlens');
const tools = folder('tools');

try {
  const given = check('npm start and npm pack in a fresh clone', pack);
  const checks = [{ name: 'publint and attw', run: lintPackage }, ...SCENARIOS];
  for (const [index, { name, node, run }] of given ? checks.entries() : []) {
    if (filters.length > 0 && !filters.some((part) => name.includes(part))) continue;
    check(name, () => run(folder(`app-${index}`, node), given));
  }
} finally {
  fs.rmSync(home, { recursive: true, force: true });
}

function pack() {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', listing, { cwd: root, encoding: 'utf8' }).split('\0')) {
    const from = path.join(root, file);
    if (file && fs.existsSync(from)) fs.cpSync(from, path.join(home, 'rowlens', file));
  }
  clone.sh('git init -q && git add -A && git -c user.name=ci -c user.email=ci@localhost commit -qm copy');
  assert.match(clone.sh('npm start'), /CREATE TABLE[^]*Ada Byron/);
  const tarball = path.join(home, 'rowlens', clone.sh('npm pack --silent').split('\n').at(-1));

  tools.write('package.json', '{ "private": true }');
  tools.sh('npm install pnpm@10.34.10 publint@0.3.25 @arethetypeswrong/cli@0.18.5');
  const gitUrl = `git+${pathToFileURL(path.join(home, 'rowlens'))}`;
  const commit = clone.sh('git rev-parse HEAD');
  return { tarball, gitUrl, commit, quickStart: readQuickStart(path.join(root, 'README.md')) };
}

function lintPackage(app, { tarball }) {
  app.sh(`publint run --strict ${tarball} && attw ${tarball}`);
}

function check(name, run) {
  const started = Date.now();
  try {
    const result = run();
    console.log(`ok    ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
    return result;
  } catch (error) {
    console.log(`FAIL  ${name}\n${error.message}`);
    process.exitCode = 1;
  }
}

function folder(name, node) {
  const cwd = path.join(home, name);
  fs.mkdirSync(cwd);
  const bins = [...(node === 24 ? [node24()] : []), path.join(home, 'tools/node_modules/.bin')];
  const PATH = [...bins, process.env.PATH].join(path.delimiter);
  const env = { ...process.env, PATH, NO_COLOR: '1', npm_config_audit: 'false', npm_config_fund: 'false' };
  return {
    read: (file) => fs.readFileSync(path.join(cwd, file), 'utf8'),
    write(file, text) {
      fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
      fs.writeFileSync(path.join(cwd, file), text);
    },
    /** Runs each line, stops at the first that fails, and gives the last one's output. */
    sh(script) {
      const outputs = script
        .trim()
        .split('\n')
        .map((line) => {
          const options = { cwd, env, shell: true, encoding: 'utf8', timeout: 10 * 60_000 };
          const { status, stdout, stderr } = spawnSync(line, options);
          if (status !== 0) throw new Error(`$ ${line}\n${stdout}${stderr}`);
          return stdout.trim();
        });
      return outputs.at(-1);
    },
  };
}
