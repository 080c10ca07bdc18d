// The commands that only look at a project.
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { ENTRY, ROWLENS, Scratch, tsconfig } from './scratch.js';
import { filesWithSql } from './watch-scenario.js';

const DDL = 'CREATE TABLE Box (id INTEGER PRIMARY KEY, size VARCHAR(9) NOT NULL)';

test('pull --check exits with 1 and shows the difference, and writes nothing', () => {
  const project = new Scratch({ ...filesWithSql(), 'sql/1.sql': DDL });
  const check = [ROWLENS, 'pull', '--check', 'sql'];
  assert.is(project.succeed(...check), 'The model agrees with sql.\n');
  project.write('sql/2.sql', 'ALTER TABLE Box ADD weight REAL');
  const { status, output } = project.node(...check);
  assert.is(status, 1);
  assert.match(output, '- only in the model\n+ only in sql\n\ntable Box\n+ weight REAL\n');
  assert.match(output, 'overwrites your edits');
  assert.match(project.fail(...check, '--force'), 'writes nothing');
  assert.not.ok(project.has('src/generated'));
});

test('diagram prints the model, and refuses a project without one', () => {
  const project = new Scratch(filesWithSql());
  assert.match(
    project.succeed(ROWLENS, 'diagram', '--naming', 'snake_case'),
    /^erDiagram\n {2}table_Box\["box"\]/,
  );
  assert.not.ok(project.has('src/generated'));
  project.remove('src/model.ts');
  assert.match(project.fail(ROWLENS, 'diagram'), 'has no @Entity or @View');
});

test('generate --check checks SQL before there are generated files, and only with checkSql', () => {
  const project = new Scratch(filesWithSql());
  assert.match(project.fail(ROWLENS, 'generate', '--check'), 'TS90019');
  for (const [entry, message] of [
    [{ checkSql: 'true' }, 'Use true or false'],
    [{ externalTables: 'audit' }, 'List names or CREATE statements'],
    [{ externalTables: ['schema.sql'] }, 'List names or CREATE statements'],
  ]) {
    project.write('tsconfig.json', tsconfig({ plugins: [{ ...ENTRY, ...entry }] }));
    assert.match(project.fail(ROWLENS, 'generate'), message);
  }
  project.write('tsconfig.json', tsconfig());
  project.succeed(ROWLENS, 'generate');
});

test.run();
