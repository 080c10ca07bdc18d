// Builds the workspace into the one package that users install: dist/esm and dist/cjs.
// `--no-types` skips the type checker and keeps the last declarations, for a quick edit loop.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { rolldown } from 'rolldown';

process.chdir(path.join(import.meta.dirname, '..'));
const FORMATS = ['esm', 'cjs'];
const TYPES = '.cache/types';

if (!process.argv.includes('--no-types')) checkTypes();
rmSync('dist', { recursive: true, force: true });
await writeModules();
writeDeclarations();
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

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
    const text = readFileSync(path.join(TYPES, file), 'utf8').replace(
      /(?<=['"])@rowlens\/([\w-]+)(?:\/([\w/-]+))?(?=['"])/g,
      (_, name, module = 'index') =>
        path.relative(path.dirname(file), `${name}/src/${module}.js`).replaceAll(path.sep, '/'),
    );
    for (const format of FORMATS) {
      const target = path.join('dist', format, file);
      mkdirSync(path.dirname(target), { recursive: true });
      writeFileSync(target, text);
    }
  }
}
