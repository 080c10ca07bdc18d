import { createRequire } from 'node:module';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from '../../runtime/test/assert.js';
import { IMPORTS, OUT_DIR, programOf } from './compile/program.js';

const require = createRequire(import.meta.url);
const { compile } = require('../../../dist/cjs/compiler/src/index.js');

test('the CommonJS build starts SQLite, and only for a model with SQL', () => {
  const codes = (model) =>
    compile(ts, programOf({ 'model.ts': IMPORTS + model }), { outDir: OUT_DIR }).diagnostics.map(
      ({ code }) => code,
    );
  const hasStarted = () => require.resolve('synckit') in require.cache;

  assert.equal(codes("@Entity class T { id!: Int; @Attribute({ index: true }) size: 'S' | 'M' = 'M' }"), []);
  assert.is(hasStarted(), false);
  assert.equal(codes("@Entity({ checks: ['nope > 0'] }) class T { id!: Int }"), [90019]);
  assert.is(hasStarted(), true);
});

test.run();
