// What `init` chooses for each kind of project.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { GENERATED_MARK } from '../emit/generated-file.js';
import type { ImportExtension } from '../emit/import-extension.js';
import type { Config } from '../project/config.js';
import type { TypeScript } from '../project/load-typescript.js';
import type { Recognised } from './recognise-project.js';

const JS_IMPORT = /\bfrom\s*['"]\.\.?\/[^'"]*\.js['"]/;

/** The text of a tsconfig for a project that has none. */
export function firstConfig({ toolchain }: Recognised): string {
  const bundled = { module: 'esnext', moduleResolution: 'bundler' };
  const unbuilt = { module: 'nodenext', noEmit: true, allowImportingTsExtensions: true };
  const emitted = { rootDir: 'src', outDir: 'dist' };
  const own: Partial<Record<Recognised['toolchain'], object>> = {
    tsc: { module: 'nodenext', ...emitted },
    rollup: { ...bundled, ...emitted },
    webpack: { ...bundled, ...emitted },
    deno: unbuilt,
    node: { ...unbuilt, verbatimModuleSyntax: true },
  };
  const compilerOptions = {
    target: 'es2022',
    strict: true,
    ...(own[toolchain] ?? { ...bundled, noEmit: true }),
  };
  const files = toolchain === 'next' ? '["**/*.ts", "**/*.tsx"]' : '["src"]';
  return JSON.stringify({ compilerOptions }, undefined, 2).replace(/\n}$/, `,\n  "include": ${files}\n}\n`);
}

/** Where the model and the generated files go: `src`, unless the project or its framework keeps code elsewhere. */
export function sourceFolder(
  { toolchain }: Recognised,
  { file, options, wildcardDirectories = {} }: Config,
): string {
  const root = path.posix.dirname(file);
  const isNextWithoutSrc = toolchain === 'next' && !existsSync(`${root}/src`);
  const usual = `${root}/${toolchain === 'sveltekit' ? 'src/lib' : isNextWithoutSrc ? 'lib' : 'src'}`;
  const holdsUsual = (folder: string): boolean => `${usual}/`.startsWith(`${folder.replace(/\/$/, '')}/`);
  if (options.rootDir !== undefined && !holdsUsual(options.rootDir)) return options.rootDir;
  const included = Object.keys(wildcardDirectories);
  return included.some(holdsUsual) ? usual : (included[0] ?? usual);
}

/** The ending that both the project's tools and its type checker can follow. */
export function suitedExtension(ts: TypeScript, project: Recognised, config: Config): ImportExtension {
  const { toolchain, testRunner } = project;
  if (toolchain === 'node' || toolchain === 'deno') return '.ts';
  if (toolchain === 'next') return '';
  if (toolchain !== 'webpack' && testRunner !== 'jest') return '.js';
  return needsExtensions(ts, project, config) || importsWithJs(ts, config) ? '.js' : '';
}

/** Under Node's rules, TypeScript refuses an ES module's import that has no extension. */
function needsExtensions(ts: TypeScript, { isModule }: Recognised, { options }: Config): boolean {
  const { module = ts.ModuleKind.None } = options;
  return isModule && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** A project whose own imports end in .js has taught its tools to follow them, and may depend on that. */
function importsWithJs(ts: TypeScript, { fileNames }: Config): boolean {
  return fileNames.some((file) => {
    const text = ts.sys.readFile(file) ?? '';
    return JS_IMPORT.test(text) && !text.startsWith(GENERATED_MARK);
  });
}
