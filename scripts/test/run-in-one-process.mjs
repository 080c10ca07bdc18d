// Runs the test files that are given as arguments, one after another.
import path from 'node:path';
import { run } from 'uvu/run';

await run(process.argv.slice(2).map((name) => ({ name, file: path.resolve(name) })));
