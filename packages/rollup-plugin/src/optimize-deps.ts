import { existsSync } from 'node:fs';
import path from 'node:path';
import { installedVersion } from '@rowlens/compiler/project';
import type { DepOptimizationOptions, UserConfig } from 'vite';

// Vite's dependency bundling runs no plugins, and would part each of these from its .wasm file.
const UNBUNDLED = ['rowlens', '@sqlite.org/sqlite-wasm'];
// Vite does not look at what an unbundled package imports, and a browser cannot load these as they are.
const COMMONJS_PEERS = ['react'];

/** Which packages Vite's dev server must bundle ahead, and which it must not. */
export function optimizeDeps(config: UserConfig): DepOptimizationOptions {
  const root = path.resolve(config.root ?? '.');
  // Vite warns of a name that it cannot resolve.
  const include = COMMONJS_PEERS.filter(
    (name) => isInstalled(root, name) && !config.optimizeDeps?.exclude?.includes(name),
  );
  return { exclude: [...UNBUNDLED], include };
}

// `require` would also search NODE_PATH, where pnpm lists other packages' dependencies. Vite does not.
function isInstalled(folder: string, name: string): boolean {
  if (process.versions['pnp']) return installedVersion(folder, name) !== undefined;
  if (existsSync(path.join(folder, 'node_modules', name, 'package.json'))) return true;
  return folder !== path.dirname(folder) && isInstalled(path.dirname(folder), name);
}
