import * as assert from '../../../runtime/test/assert.js';
import { IMPORTS, ROOT, build } from './program.js';

export const entity = (fields, options = '') => `@Entity(${options}) export class T { ${fields} }`;
export const PERSON = '@Entity class Person { id!: Int; name!: string }\n';

/**
 * Asserts that a model fails with exactly these errors. «» marks the place of each in the model, and
 * each expectation is its code and a part of its message.
 */
export function refuses(marked, ...expected) {
  const options = typeof expected.at(-1) === 'object' ? expected.pop() : {};
  const unmarked = IMPORTS + marked.replace(/[«»]/g, '');
  const { diagnostics, files } = build({ ...options.files, 'model.ts': unmarked }, options);
  const shown = diagnostics.map(({ code, message }) => `${code} ${message}`);
  const matched = shown.map((line, index) => {
    const [code, ...words] = expected[index]?.split(' ') ?? [];
    return line.startsWith(`${code} `) && line.includes(words.join(' ')) ? expected[index] : line;
  });
  assert.equal(matched, expected);

  const places = new Map(diagnostics.map(({ start, length }) => [start, start + length]));
  let text = unmarked;
  for (const [start, end] of [...places].reverse())
    text = `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
  assert.fixture(text.slice(IMPORTS.length), marked);
  assert.ok(diagnostics.every(({ file }) => file === `${ROOT}/model.ts`));
  assert.equal(files, []);
}
