import { rolldown } from 'rolldown';
import { gzipSync } from 'node:zlib';
const b = await rolldown({
  input: '/work/main/packages/bench/.cache/bundle/src/main.ts',
  platform: 'browser',
  external: /^sql\.js/,
});
const { output } = await b.generate({ minify: true });
const gz = (s) => gzipSync(s, { level: 9 }).length;
console.log(output.map((o) => [o.fileName, o.code.length, gz(o.code)]));
import fs from 'fs';
fs.writeFileSync('/tmp/min.js', output[0].code);
