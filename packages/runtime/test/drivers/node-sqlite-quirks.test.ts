// The conformance suite on a node:sqlite that has been given the faults of Deno's.
import { nodeSqlite } from 'rowlens/node-sqlite';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { valueOf } from '../conformance/expect.js';
import { openLibrary } from '../library.js';
import { has, testWith } from '../requirements.js';
import { conform } from './conform.js';
import { newFile } from './folders.js';

function withFaults({ DatabaseSync, StatementSync }) {
  class Faulty extends DatabaseSync {
    prepare(sql) {
      if (sql.includes('pow(') && !this.hasPow) throw new Error('no such function: pow');
      const statement = super.prepare(sql);
      statement.iterate = function* (...values) {
        const rows = StatementSync.prototype.iterate.apply(this, values);
        try {
          yield* rows;
        } catch {
          rows.return();
        }
      };
      return statement;
    }

    exec(script) {
      try {
        super.exec(script);
      } catch (error) {
        throw Object.assign(error, { errcode: undefined });
      }
    }

    function(name, ...rest) {
      this.hasPow ||= name === 'pow';
      super.function(name, ...rest);
    }
  }
  return { DatabaseSync: Faulty, StatementSync };
}

if (has('nodeSqlite')) {
  const real = process.getBuiltinModule;
  const library = withFaults(real('node:sqlite'));
  process.getBuiltinModule = (name) => (name === 'node:sqlite' ? library : real(name));
}

conform(
  {
    driver: (options) => nodeSqlite({ file: newFile(), ...options }),
    durable: true,
    repeatsSelects: true,
    memory: undefined,
  },
  'nodeSqlite',
);

testWith('nodeSqlite')("the math functions that the driver adds answer as SQLite's do", async () => {
  const [added, own] = [await openLibrary({ driver: nodeSqlite({ file: ':memory:' }) }), await openLibrary()];
  const unary =
    'acos acosh asin asinh atan atanh ceil ceiling cos cosh degrees exp floor ln log log10 log2 radians sin sinh sqrt tan tanh trunc';
  const values = ['0', '1', '100', '-2.5', '0.5', "'2.5'", "'x'", "''", 'NULL', "x'31'"];
  const calls = values.flatMap((x) => [
    ...unary.split(' ').map((name) => `${name}(${x})`),
    ...['atan2', 'log', 'mod', 'pow', 'power'].flatMap((name) =>
      ['3', 'NULL'].map((y) => `${name}(${x}, ${y})`),
    ),
  ]);
  const answers = (db) =>
    calls.map((call) => valueOf(db, `SELECT format('%s = %s %.10e', ?, typeof(${call}), ${call})`, [call]));
  const expected = answers(own);
  assert.equal(
    answers(added).filter((answer, at) => answer !== expected[at]),
    [],
  );
});

test.run();
