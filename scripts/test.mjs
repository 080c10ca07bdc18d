// `npm test`: builds, checks and runs every test. With arguments, it rebuilds only the JavaScript and
// runs the test files whose path holds one of them.
import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';

process.chdir(path.join(import.meta.dirname, '..'));
const filters = process.argv.slice(2);
const totals = { passed: 0, failed: 0, skipped: 0 };
const TIME_LIMIT_MS = 15 * 60_000;

const testFolders = ['test', ...readdirSync('packages').map((name) => `packages/${name}/test`)].filter(
  existsSync,
);
const allFiles = testFolders.flatMap(filesIn).sort();
const testFiles = allFiles.filter(
  (file) =>
    /\.test\.tsx?$/.test(file) && (filters.length === 0 || filters.some((part) => file.includes(part))),
);

if (testFiles.length === 0) report('finding tests', false, `No test file matches ${filters.join(', ')}.`);
else if (await check('build', ['scripts/build.mjs', ...(filters.length > 0 ? ['--no-types'] : [])])) {
  await inParallel(fixtureJobs());
  await inParallel([
    ...(filters.length > 0 ? [] : staticChecks()),
    ...testFiles.map((file) => () => runTests(file)),
  ]);
}
console.log(
  `${totals.passed} passed, ${totals.failed} failed${totals.skipped ? `, ${totals.skipped} skipped` : ''}`,
);
process.exitCode = totals.failed > 0 ? 1 : 0;

function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return [file];
    return ['node_modules', 'generated', '.cache'].includes(entry.name) ? [] : filesIn(file);
  });
}

// Tests import real generated code from each `test/fixtures/<name>` that has a tsconfig.json.
function fixtureJobs() {
  const command = path.resolve('bin/rowlens.js');
  return allFiles
    .filter((file) => /test\/fixtures\/[^/]+\/tsconfig\.json$/.test(file))
    .map((file) => () => check(`generate ${path.dirname(file)}`, [command, 'generate'], path.dirname(file)));
}

function staticChecks() {
  return [
    () => check('eslint', ['node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.']),
    () => check('public types', ['scripts/api-report.mjs', '--check']),
    () => check('prettier', ['node_modules/prettier/bin/prettier.cjs', '--check', '.']),
  ];
}

async function check(name, args, cwd) {
  const { ok, output } = await node(args, cwd);
  report(name, ok, output);
  return ok;
}

async function runTests(file) {
  const started = Date.now();
  const { ok, output } = await node(['--expose-gc', '--import', 'tsx', file]);
  const figure = (label) =>
    Number([...output.matchAll(new RegExp(`^ +${label}: +(\\d+)`, 'gm'))].at(-1)?.[1] ?? 0);
  const [total, passed, skipped] = ['Total', 'Passed', 'Skipped'].map(figure);
  totals.passed += passed;
  totals.skipped += skipped;
  totals.failed += Math.max(0, total - passed - 1);
  // uvu exits with 0 when a file forgets `test.run()`.
  const ranNothing = ok && total + skipped === 0;
  const summary = `${passed} passed${skipped ? `, ${skipped} skipped` : ''}, ${((Date.now() - started) / 1000).toFixed(1)} s`;
  report(
    `${file} (${summary})`,
    ok && !ranNothing && passed === total,
    ranNothing ? 'It ran no test.' : output,
  );
}

function report(name, ok, output) {
  console.log(ok ? `ok    ${name}` : `FAIL  ${name}\n${output}`);
  if (!ok) totals.failed += 1;
}

function node(args, cwd) {
  return new Promise((resolve) => {
    const env = { ...process.env, NO_COLOR: '1' };
    const child = spawn(process.execPath, args, {
      cwd,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: TIME_LIMIT_MS,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    child.on('close', (status) => resolve({ ok: status === 0, output }));
  });
}

async function inParallel(jobs) {
  const queue = jobs.values();
  const work = async () => {
    for (const job of queue) await job();
  };
  await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, work));
}
