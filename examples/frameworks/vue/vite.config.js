import vue from '@vitejs/plugin-vue';
import rowlens from 'rowlens/rollup';

export default { plugins: [rowlens(), vue()] };
