export default {
  mode: 'production',
  entry: './src/main.ts',
  resolve: { extensions: ['.ts', '.js'] },
  module: { rules: [{ test: /\.ts$/, loader: 'ts-loader' }] },
  performance: { hints: false }, // SQLite's .wasm file is larger than webpack likes.
};
