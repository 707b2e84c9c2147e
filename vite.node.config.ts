import { defineConfig } from 'vite';

/** Builds the library and the command line. The page is built by `vite.config.ts`. */
export default defineConfig({
  publicDir: false,
  // Loading the dependencies file by file takes longer than a small run.
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: { input: { index: 'src/index.ts', cli: 'src/cli/main.ts' } },
  },
});
