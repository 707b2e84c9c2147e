import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/verification/verify.ts'], testTimeout: 600_000 } });
