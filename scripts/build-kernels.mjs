// Compiles the AssemblyScript kernels and writes them as a module that the page and Node both import.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const options = '-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort=';
let binary;
const { error, stderr } = await asc.main(
  ['src/engine/linalg/assembly/index.ts', '--outFile', 'kernels.wasm', ...options.split(' ')],
  { writeFile: (_name, contents) => void (binary = contents) },
);
if (error) throw new Error(stderr.toString());

const base64 = Buffer.from(binary).toString('base64');
writeFileSync('src/engine/linalg/kernels.generated.ts', `export const KERNELS: string = '${base64}';\n`);
