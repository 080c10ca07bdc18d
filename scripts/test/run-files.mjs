// Runs test files in a process of their own, and counts the results. The tests' requirements.ts prints the lines about skips.
import path from 'node:path';
import { node24 } from '../node24.mjs';
import { runNode } from './processes.mjs';

const RUNNER = path.join(import.meta.dirname, 'run-in-one-process.mjs');

// No script can install these, so they are the only reasons for which a full run may skip a test.
const NOT_INSTALLABLE = ['publicData', 'nodeBefore22'];

/**
 * With `full`, files whose tests need node:sqlite run again on Node 24, and a skipped test that could have run counts
 * as failed. `problems` is empty when nothing failed.
 */
export async function runTestFiles(files, { full }) {
  const result = await runOnce(files);
  if (!full) return result;

  if (result.skips.some(({ requirement }) => requirement === 'nodeSqlite')) {
    const again = await runOnce(files, path.join(node24(), 'node'));
    const skippedTwice = result.skips.filter(({ name }) => again.skips.some((skip) => skip.name === name));
    result.passed += Math.max(result.skips.length - skippedTwice.length - again.failed, 0);
    result.failed += again.failed;
    result.skips = skippedTwice;
    result.problems.push(...again.problems.map((problem) => `On Node 24:\n${problem}`));
  }

  const avoidable = result.skips.filter(({ requirement }) => !NOT_INSTALLABLE.includes(requirement));
  result.failed += avoidable.length;
  result.skips = result.skips.filter((skip) => !avoidable.includes(skip));
  result.problems.push(
    ...avoidable.map(({ requirement, name }) => `Skipped, but ${requirement} can be installed: ${name}`),
  );
  return result;
}

async function runOnce(files, node) {
  const { ok, output } = await runNode(['--expose-gc', '--import', 'tsx', RUNNER, ...files], { node });
  const figure = (label) =>
    Number([...output.matchAll(new RegExp(`^ +${label}: +(\\d+)`, 'gm'))].at(-1)?.[1] ?? 0);
  const [total, passed, skipped] = ['Total', 'Passed', 'Skipped'].map(figure);
  const skips = Array.from(output.matchAll(/^Skipped without (\w+): (.*)/gm), ([, requirement, name]) => ({
    requirement,
    name,
  }));
  const problems = [];
  if (!ok || passed !== total) problems.push(output);
  // uvu prints a count for each `test.run()`, and exits with 0 when a file forgets that call.
  else if (total + skipped === 0 || output.match(/\(\d+ \/ \d+\)$/gm).length < files.length)
    problems.push(`A file ran no test.\n${output}`);
  else if (skipped !== skips.length)
    problems.push('A test was skipped with no reason. Use testWith, from requirements.ts.');
  return { passed, failed: Math.max(total - passed, problems.length), skips, problems };
}
