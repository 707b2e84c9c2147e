// Compiles the AssemblyScript modules and writes them as one file that the page and Node both import.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const COMMON = '-O3 --runtime stub --noAssert --use abort=';

async function compile(name, entry, options) {
  let binary;
  const { error, stderr } = await asc.main(
    [`src/engine/linalg/assembly/${entry}`, '--outFile', 'module.wasm', ...`${COMMON} ${options}`.split(' ')],
    { writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw new Error(stderr.toString());
  return `export const ${name}: string = '${Buffer.from(binary).toString('base64')}';\n`;
}

writeFileSync(
  'src/engine/linalg/kernels.generated.ts',
  (await compile('KERNELS', 'index.ts', '--enable simd --importMemory --noExportMemory')) +
    (await compile('SYMBOLIC', 'symbolic/index.ts', '--uncheckedBehavior always')),
);
