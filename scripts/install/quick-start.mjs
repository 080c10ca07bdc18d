import { readFileSync } from 'node:fs';

/** The README's first screen as data, so that the checks run what a reader would type. */
export function readQuickStart(readme) {
  const blocks = [...readFileSync(readme, 'utf8').matchAll(/^```(\w+)\n([^]*?)^```$/gm)];
  const find = (language, pattern) => {
    const block = blocks.find(([, fence, text]) => fence === language && pattern.test(text));
    if (!block) throw new Error(`README.md has no ${language} block that matches ${pattern}.`);
    return block[2];
  };
  const run = find('sh', /# prints /);
  return {
    model: find('ts', /^\/\/ src\/model\.ts/),
    main: find('ts', /^\/\/ src\/main\.ts/),
    install: find('sh', /git\+file:\/\/\/path\/to\/rowlens/),
    run,
    prints: /# prints (.*)/.exec(run)[1],
  };
}

/** CommonJS has no top-level await. */
export function inAsyncFunction(main) {
  const imports = /^import .*\n/gm;
  return `${main.match(imports).join('')}void (async () => {\n${main.replace(imports, '')}})();\n`;
}
