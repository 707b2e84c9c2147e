import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { standIns } from './scripts/stand-ins.js';

const serving = {
  host: '127.0.0.1',
  headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
};

export default defineConfig({
  // Relative addresses let the built page stand under any path.
  base: './',
  // A missing example must be a 404, not the page again.
  appType: 'mpa',
  plugins: [react()],
  // plotly.js expects Node's name for the global object.
  define: { global: 'globalThis' },
  worker: {
    format: 'es',
    plugins: () => [standIns()],
    // Safari runs a worker's first script again if a later one imports it.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: 'shared', tags: ['$initial'], test: (id) => !id.endsWith('workers/solver.ts') }],
        },
      },
    },
  },
  build: { outDir: 'dist/page', target: 'es2023', chunkSizeWarningLimit: 1500 },
  server: serving,
  preview: serving,
});
