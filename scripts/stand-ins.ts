import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { normalizePath, type Plugin } from 'vite';

const inWorkers = (file: string): string =>
  normalizePath(fileURLToPath(new URL(`../workers/${file}`, import.meta.url)));

const PREFIX = '\0stand-ins:';

/**
 * Keeps the modules that `workers/later-parts.ts` lists out of the solver's first script. Whoever else imports one gets
 * stand-ins, so the engine stays synchronous. A name that the list lacks fails the build.
 */
export function standIns(): Plugin {
  const list = inWorkers('later-parts.ts');
  const namesOf = new Map<string, string[]>();
  return {
    name: 'stand-ins',
    enforce: 'pre',
    buildStart({ input }) {
      if (!Object.values(input).map(normalizePath).includes(inWorkers('solver.ts'))) return;
      for (const [, names, file] of readFileSync(list, 'utf8').matchAll(
        /export \{([^}]+)\} from '(.+)\.js'/g,
      ))
        namesOf.set(inWorkers(`${file}.ts`), names.match(/\w+/g)!);
    },
    async resolveId(source, importer) {
      const id = namesOf.size && importer !== list && (await this.resolve(source, importer))?.id;
      return id && namesOf.has(id) ? PREFIX + id : undefined;
    },
    load(id) {
      if (!id.startsWith(PREFIX)) return undefined;
      return [
        `import { standIn } from ${JSON.stringify(inWorkers('later.ts'))};`,
        ...namesOf.get(id.slice(PREFIX.length))!.map((name) => `export const ${name} = standIn('${name}');`),
      ].join('\n');
    },
  };
}
