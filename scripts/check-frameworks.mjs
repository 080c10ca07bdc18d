// Installs the packed package into a copy of each application in examples/frameworks, and runs its check.mjs.
// Names pick some of them. `--tarball <file>` skips the packing, and `--keep` leaves the copies in place.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { Application } from './frameworks/application.mjs';
import { node24 } from './node24.mjs';
import { inParallel } from './test/processes.mjs';

const root = path.join(import.meta.dirname, '..');
const examples = path.join(root, 'examples/frameworks');
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { tarball: { type: 'string' }, keep: { type: 'boolean' } },
});

const all = fs
  .readdirSync(examples, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);
const unknown = positionals.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`There is no application named ${unknown.join(' or ')}. The names are ${all.join(', ')}.`);
  process.exit(1);
}

const home = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'rowlens-frameworks-')));
try {
  const tarball = values.tarball ? path.resolve(values.tarball) : pack();
  const names = positionals.length > 0 ? new Set(positionals) : all;
  await inParallel([...names].map((name) => () => check(name, tarball)));
} finally {
  if (values.keep) console.log(`The copies are in ${home}.`);
  else fs.rmSync(home, { recursive: true, force: true });
}

function pack() {
  const args = ['pack', '--silent', '--pack-destination', home];
  return path.join(
    home,
    execFileSync('npm', args, { cwd: root, encoding: 'utf8' }).trim().split('\n').at(-1),
  );
}

async function check(name, tarball) {
  const started = Date.now();
  const app = new Application(path.join(home, name), node24());
  try {
    const { default: run } = await import(pathToFileURL(path.join(examples, name, 'check.mjs')));
    copy(path.join(examples, name), app.folder);
    requirePinnedVersions(JSON.parse(app.read('package.json')));
    await app.sh(`npm install --prefer-offline '${tarball}'`);
    await run(app);
    console.log(`ok    ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
  } catch (error) {
    console.log(`FAIL  ${name}\n${error.stack}\n${app.serverOutput()}`);
    process.exitCode = 1;
  } finally {
    await app.close();
  }
}

// What git ignores is left behind, so that an install or a build made in the checkout cannot hide a fault.
function copy(from, to) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', listing, { cwd: from, encoding: 'utf8' }).split('\0')) {
    if (file && file !== 'check.mjs' && fs.existsSync(path.join(from, file)))
      fs.cpSync(path.join(from, file), path.join(to, file));
  }
}

function requirePinnedVersions({ dependencies, devDependencies }) {
  for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies })) {
    if (!/^\d+\.\d+\.\d+(-[\w.]+)?$/.test(version))
      throw new Error(
        `package.json asks for ${name} ${version}. There is no lockfile, so give an exact version.`,
      );
  }
}
