import rowlens from 'rowlens/rollup';

export default { plugins: [rowlens()], test: { setupFiles: ['test/setup.ts'] } };
