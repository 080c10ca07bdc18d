import path from 'node:path';
import type { ImportExtension } from '../emit/import-extension.js';
import type { Config } from '../project/config.js';
import { hasCompilerApi, installedVersion } from '../project/load-typescript.js';
import type { Recognised } from './recognise-project.js';

const WATCH = 'While you edit the model, keep "npx rowlens generate --watch" running.';

/** What is left to do after `init`, a paragraph for each step. `extension` is the one that the entry has. */
export function nextSteps(project: Recognised, config: Config, extension: ImportExtension): string[] {
  const { options } = config;
  const refusesTs =
    extension === '.ts' &&
    project.toolchain !== 'deno' &&
    !options.allowImportingTsExtensions &&
    !options['rewriteRelativeImportExtensions'];
  return [
    buildStep(project, path.dirname(config.file), extension),
    refusesTs && 'For tsc to accept imports that end in .ts, set "rewriteRelativeImportExtensions": true.',
    testStep(project, extension),
  ].filter((step) => typeof step === 'string');
}

function buildStep({ toolchain }: Recognised, folder: string, extension: ImportExtension): string {
  switch (toolchain) {
    case 'next':
      return `Next, generate before Next.js runs. In the scripts of package.json:
  "dev": "rowlens generate && next dev",
  "build": "rowlens generate && next build"
${WATCH}`;
    case 'sveltekit':
      return `${addPlugin('vite', 'rowlens(), sveltekit()')}\nLive queries for components are in rowlens/svelte.`;
    case 'vue':
      return `${addPlugin('vite', 'rowlens(), vue()')}\nLive queries for components are in rowlens/vue.`;
    case 'vite':
    case 'rollup':
      return addPlugin(toolchain);
    case 'webpack': {
      const resolve =
        extension === '.js' ? "extensionAlias: { '.js': ['.ts', '.js'] }" : "extensions: ['.ts', '.js']";
      return `Build with "npx rowlens generate && npx webpack". Its config needs a loader for .ts files, and:
  resolve: { ${resolve} }
${WATCH}`;
    }
    case 'esbuild':
      return `Build with "npx rowlens generate && npx esbuild …".
To ship a bundle that uses sql.js without node_modules, copy sql.js/dist/sql-wasm-browser.wasm beside it.`;
    case 'deno':
      return `Add the task "generate": "rowlens generate", and run "deno task generate" after each change to the model.
Run your program with "deno run --allow-read --allow-write --allow-sys=uid,gid".`;
    case 'bun':
      return `Run with "bunx rowlens generate && bun <your file>.ts".`;
    case 'node':
      return `Run with "npx rowlens generate && node <your file>.ts".
Node cannot run decorators, so import only types from the model, and keep codecs in other files.`;
    case 'tsc':
      return tscStep(folder);
  }
}

function testStep({ toolchain, testRunner }: Recognised, extension: ImportExtension): string | undefined {
  const compare = 'To compare rows, give expect.addEqualityTesters the sameRow of rowlens/testing.';
  if (testRunner === 'vitest') {
    const hasPlugin = ['sveltekit', 'vue', 'vite'].includes(toolchain);
    return hasPlugin ? compare : `${addPlugin('vitest').replace('Next,', 'For tests,')}\n${compare}`;
  }
  if (testRunner !== 'jest') return undefined;
  const mapper = String.raw`
Jest finds no .ts file behind an import that ends in .js, unless its config has:
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' }`;
  return `Test with "npx rowlens generate && npx jest".${extension === '.js' ? mapper : ''}\n${compare}`;
}

function addPlugin(tool: string, plugins = 'rowlens()'): string {
  return `Next, add the plugin to your ${tool} config:\n  import rowlens from 'rowlens/rollup';\n  plugins: [${plugins}]`;
}

function tscStep(folder: string): string {
  const version = installedVersion(folder, 'typescript');
  const twoSteps = 'npx rowlens generate && npx tsc';
  if (version === undefined) return `Next, run "npm install -D typescript", and build with "${twoSteps}".`;
  if (!hasCompilerApi(version))
    return `Build with "${twoSteps}": TypeScript ${version} runs no transformers.`;
  if (installedVersion(folder, 'ts-patch')) return 'Build with "npx tspc" in place of tsc.';
  const patch = `ts-patch@${version.startsWith('5.') ? 3 : 4}`;
  return `Build with "${twoSteps}". To do both in one step, run "npm install -D ${patch}" and use "npx tspc".`;
}
