import rowlens from 'rowlens/rollup';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [rowlens()] });
