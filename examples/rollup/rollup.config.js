import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';
import rowlens from 'rowlens/rollup';

export default {
  input: 'src/main.ts',
  output: { dir: 'dist', sourcemap: true },
  plugins: [
    rowlens({ naming: 'snake_case' }),
    typescript(),
    nodeResolve({ exportConditions: ['node'] }),
    terser(),
  ],
};
