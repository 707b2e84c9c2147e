// Compiles the AssemblyScript modules and writes them as files that the page and Node both import.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const COMMON = '-O3 --runtime stub --noAssert --use abort=';

const SHARED = '--enable simd --importMemory --noExportMemory';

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
  (await compile('KERNELS', 'index.ts', SHARED)) +
    (await compile('SYMBOLIC', 'symbolic/index.ts', '--uncheckedBehavior always')),
);
writeFileSync('src/engine/linalg/cones.generated.ts', await compile('CONES', 'cones/index.ts', SHARED));
