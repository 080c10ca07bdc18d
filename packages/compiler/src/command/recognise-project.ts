import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { installedVersion } from '../project/load-typescript.js';

/** What builds or runs a project's code. `node` is Node's type stripping. */
export type Toolchain =
  'next' | 'sveltekit' | 'vue' | 'vite' | 'rollup' | 'webpack' | 'esbuild' | 'deno' | 'bun' | 'node' | 'tsc';

export interface Recognised {
  readonly toolchain: Toolchain;
  readonly testRunner: 'vitest' | 'jest' | undefined;
  /** Its package.json has `"type": "module"`. */
  readonly isModule: boolean;
}

interface Manifest {
  type?: unknown;
  scripts?: object;
  dependencies?: object;
  devDependencies?: object;
}

const CONFIG_ENDINGS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'];

/** Tells a project's tools from its package.json, its config files and the options of its tsconfig. */
export function recogniseProject(folder: string, options: Record<string, unknown> = {}): Recognised {
  const manifest = readManifest(folder);
  const dependencies = { ...manifest.dependencies, ...manifest.devDependencies };
  const scripts = Object.values(manifest.scripts ?? {}).map(String);
  const hasFile = (...names: string[]): boolean => names.some((name) => existsSync(path.join(folder, name)));
  const hasConfig = (name: string): boolean =>
    hasFile(...CONFIG_ENDINGS.map((end) => `${name}.config.${end}`));
  // Being installed says little: Vite and tsx bring other bundlers with them.
  const uses = (name: string): boolean => name in dependencies || hasConfig(name);
  const bundlesWith = (name: string): boolean =>
    (uses(name) || installedVersion(folder, name) !== undefined) &&
    (hasConfig(name) || hasFile('index.html'));
  const runsTypeScript = (command: string): boolean =>
    scripts.some((script) => new RegExp(`\\b${command} [^&|;]*\\.m?ts\\b`).test(script));

  const hasLoader = uses('tsx') || uses('ts-node');
  const importsTs = options['allowImportingTsExtensions'] || options['rewriteRelativeImportExtensions'];
  // A framework comes before the bundler that it is built on, and a bundler before the runtime that starts it.
  const signs: [Toolchain, unknown][] = [
    ['next', uses('next')],
    ['sveltekit', uses('@sveltejs/kit')],
    ['webpack', hasConfig('webpack') && !hasConfig('vite')],
    ['vue', uses('vue') && bundlesWith('vite')],
    ['vite', bundlesWith('vite')],
    ['rollup', bundlesWith('rollup')],
    ['webpack', uses('webpack')],
    ['esbuild', uses('esbuild')],
    ['deno', uses('deno') || hasFile('deno.json', 'deno.jsonc')],
    ['bun', uses('bun') || uses('@types/bun') || hasFile('bunfig.toml') || runsTypeScript('bun')],
    ['node', !hasLoader && (importsTs || runsTypeScript('(?<!-)node'))],
  ];
  return {
    toolchain: signs.find(([, found]) => found)?.[0] ?? 'tsc',
    testRunner: (['jest', 'vitest'] as const).find(uses),
    isModule: manifest.type === 'module',
  };
}

/** The nearest package.json. One that cannot be read tells nothing. */
function readManifest(folder: string): Manifest {
  const file = path.join(folder, 'package.json');
  if (!existsSync(file)) return folder === path.dirname(folder) ? {} : readManifest(path.dirname(folder));
  try {
    return Object(JSON.parse(readFileSync(file, 'utf8').trimStart())) as Manifest;
  } catch {
    return {};
  }
}
