import adapter from '@sveltejs/adapter-node';
import { sveltekit } from '@sveltejs/kit/vite';
import rowlens from 'rowlens/rollup';

export default { plugins: [rowlens(), sveltekit({ adapter: adapter() })] };
