import { INTEGRATORS, INTEGRATOR_KEYS, type Integrator } from '../../model/integrators.js';
import type { Written } from '../../model/schema/fields.js';
import type { ModelDocument } from '../../model/schema/model.js';
import type { RunRequest } from '../../results/stream.js';
import { writtenParameter } from '../document/edits.js';
import { namesOf } from '../document/items.js';
import { valueAt } from '../document/paths.js';
import { wordsOf } from '../widgets/format.js';

const SYMBOLS = new Map(
  Object.entries({ step: 'h', spectralRadius: 'ρ∞', alpha: 'α', beta: 'β', gamma: 'γ' }),
);
const MOST_PHRASES = 3;

const entriesAt = (root: unknown, key: string): [string, Written][] =>
  Object.entries(valueAt(root, [key]) ?? {});

/** What a run sets, each as a phrase under its path. Keys that its integrator does not read are left out. */
function phrasesOf({ source, changes }: RunRequest): Map<string, string> {
  const analysis = new Map([
    ['integrator', 'energy-momentum'],
    ...entriesAt(source, 'analysis'),
    ...entriesAt(changes, 'analysis'),
  ]);
  const integrator = analysis.get('integrator') as Integrator;
  const { label = String(integrator), keys = [] } = Object.hasOwn(INTEGRATORS, integrator)
    ? INTEGRATORS[integrator]
    : {};
  for (const key of INTEGRATOR_KEYS) if (!keys.includes(key)) analysis.delete(key);
  const phrases = new Map<string, string>();
  for (const [key, value] of analysis) {
    const name = SYMBOLS.get(key) ?? wordsOf(key).toLowerCase();
    phrases.set(`analysis.${key}`, key === 'integrator' ? label : `${name} = ${value}`);
  }
  const own = namesOf(source, 'parameters').map((name) => [
    name,
    writtenParameter(source as ModelDocument, name),
  ]);
  for (const [name, value] of [...own, ...entriesAt(changes, 'parameters')])
    phrases.set(`parameters.${name}`, `${name} = ${value}`);
  return phrases;
}

/** Names each run by its own label, or else by what sets it apart. That is empty if no setting or parameter does. */
export function labelsOf(requests: readonly RunRequest[]): string[] {
  const all = requests.map(phrasesOf);
  return requests.map(({ changes }, index) => {
    const label = valueAt(changes, ['label']);
    if (typeof label === 'string' && label) return label;
    const apart = [...all[index]].filter(([path, phrase]) => all.some((other) => other.get(path) !== phrase));
    return apart
      .slice(0, MOST_PHRASES)
      .map(([, phrase]) => phrase)
      .join(', ');
  });
}
