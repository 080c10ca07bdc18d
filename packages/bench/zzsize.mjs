import { measureBundles } from './measures/bundle.mjs';
import { writeProject } from './measures/build.mjs';
import { rolldown } from 'rolldown';
import { minifySync } from 'rolldown/utils';
import { gzipSync } from 'node:zlib';
import fs from 'node:fs';
console.log(await measureBundles());
if (process.argv[2]) {
  const f = process.argv[3];
  if (process.argv[2] == 'core')
    fs.writeFileSync(
      f,
      fs
        .readFileSync(f, 'utf8')
        .replace("from 'rowlens';", "from 'rowlens/core';")
        .replace(/db\.select.*/, "console.log(new Thing0Entity().fromCursor(db.query('')).field0)"),
    );
  const b = await rolldown({ input: f, platform: 'browser', external: /^sql\.js/ });
  const { output } = await b.generate({});
  const r = [];
  for (const c of output)
    for (const [id, m] of Object.entries(c.modules ?? {}))
      r.push([
        gzipSync(minifySync('a.js', m.code ?? '', { module: false }).code).length,
        id.split('/src/').pop(),
      ]);
  console.log(
    r
      .sort((a, b) => b[0] - a[0])
      .map((x) => x.join(' '))
      .join(', '),
  );
}
