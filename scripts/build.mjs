// Builds the workspace into the one package that users install: dist/esm and dist/cjs.
// `--no-types` skips the type checker and keeps the last declarations, for a quick edit loop.
import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { rolldown } from 'rolldown';

process.chdir(path.join(import.meta.dirname, '..'));
const FORMATS = ['esm', 'cjs'];
const TYPES = '.cache/types';

if (!process.argv.includes('--no-types')) checkTypes();
rmSync('dist', { recursive: true, force: true });
await writeModules();
writeDeclarations();
writeNode10Entries();
copyTypeScript();
writeCommonJsManifest();

function writeCommonJsManifest() {
  const { sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));
  const manifest = { type: 'commonjs', sideEffects: sideEffects.map((file) => file.replace('dist/*/', '')) };
  writeFileSync('dist/cjs/package.json', `${JSON.stringify(manifest)}\n`);
}

function checkTypes() {
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

function sourceFiles() {
  return readdirSync('packages')
    .filter((name) => name !== 'bench' && existsSync(`packages/${name}/src`))
    .flatMap((name) =>
      readdirSync(`packages/${name}/src`, { recursive: true }).map((file) => path.join(name, 'src', file)),
    )
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'));
}

// One output file per source file keeps stack traces readable and lets bundlers drop unused parts.
async function writeModules() {
  const bundle = await rolldown({
    input: sourceFiles().map((file) => path.join('packages', file)),
    external: (id) => !/^(\.|@rowlens\/)/.test(id) && !path.isAbsolute(id),
    platform: 'node',
    transform: { target: 'es2022' },
    onwarn: (warning, warn) => warning.code === 'EMPTY_BUNDLE' || warn(warning),
  });
  for (const format of FORMATS) {
    await bundle.write({
      dir: `dist/${format}`,
      format,
      exports: 'named',
      esModule: true,
      preserveModules: true,
      preserveModulesRoot: 'packages',
      entryFileNames: '[name].js',
    });
  }
  await bundle.close();
}

function writeDeclarations() {
  for (const source of sourceFiles()) {
    const file = source.replace(/\.ts$/, '.d.ts');
    if (!existsSync(path.join(TYPES, file))) continue;
    const text = forOldestTypeScript(readFileSync(path.join(TYPES, file), 'utf8')).replace(
      /(?<=['"])@rowlens\/([\w-]+)(?:\/([\w/-]+))?(?=['"])/g,
      (_, name, module = '.') => {
        const base = `${name}/src/${module}`;
        const target = existsSync(`packages/${base}.ts`) ? `${base}.js` : `${base}/index.js`;
        return path.relative(path.dirname(file), target).replaceAll(path.sep, '/');
      },
    );
    for (const format of FORMATS) {
      const target = path.join('dist', format, file);
      mkdirSync(path.dirname(target), { recursive: true });
      writeFileSync(target, text);
    }
  }
}

// The compiler writes the types that it infers in its own terms. Typed arrays take no argument before
// TypeScript 5.7, and the iterators of built-in collections have no names of their own before 5.6.
function forOldestTypeScript(declarations) {
  return declarations
    .replace(
      /\b((?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array|DataView)<(?:Shared)?ArrayBuffer(?:Like)?>/g,
      '$1',
    )
    .replace(/\b(?:Array|Map|Set|String)Iterator</g, 'IterableIterator<');
}

// `moduleResolution: node10` ignores `exports`. `typesVersions` sends it here, to one stub per entry.
function writeNode10Entries() {
  const required = (target) =>
    typeof target === 'string' ? target : required(target.node ?? target.require ?? target.default);
  mkdirSync('dist/node10');
  for (const [entry, target] of Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
    const types = required(target).replace(/\.js$/, '.d.ts');
    if (entry === '.' || !types.endsWith('.d.ts') || !existsSync(types)) continue;
    const from = `from '${required(target).replace('./dist', '..')}';\n`;
    const hasDefault = /^export default /m.test(readFileSync(types, 'utf8'));
    writeFileSync(
      `dist/node10/${entry}.d.ts`,
      `export * ${from}${hasDefault ? `export { default } ${from}` : ''}`,
    );
  }
}

// The compiler API for projects on TypeScript 7, which has none. As a dependency it would bring a second `tsc`.
function copyTypeScript() {
  const copy = (from, to = path.basename(from)) =>
    copyFileSync(`node_modules/typescript/${from}`, `dist/typescript/${to}`);
  mkdirSync('dist/typescript');
  copy('lib/typescript.js', 'typescript.cjs');
  copy('LICENSE.txt');
  copy('ThirdPartyNoticeText.txt');
  for (const name of readdirSync('node_modules/typescript/lib')) {
    if (/^lib\..*d\.ts$/.test(name)) copy(`lib/${name}`);
  }
}
