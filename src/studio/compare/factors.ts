import { INTEGRATORS, type Integrator } from '../../model/integrators.js';
import type { ComparedRun } from '../../model/schema/comparison.js';
import type { Written } from '../../model/schema/fields.js';
import type { Model, ModelDocument } from '../../model/schema/model.js';
import { writtenParameter } from '../document/edits.js';
import { namesOf } from '../document/items.js';
import { valueAt, withValue } from '../document/paths.js';
import { hasImpulsiveContact } from '../document/sides.js';
import { plainNumber, wordsOf } from '../widgets/format.js';

/** Something that may differ from run to run. */
export interface Factor {
  path: ['analysis' | 'parameters', string];
  label: string;
  /** The model's own value. */
  own?: Written;
  /** The values that it can take, with their names, if it is not a number. */
  choices?: [value: string, label: string][];
  /** Values worth trying, the best first. */
  suggestions: Written[];
}

const TELLING_INTEGRATORS: Integrator[] = [
  'energy-momentum',
  'generalized-alpha',
  'midpoint',
  'bdf2',
  'hht',
  'trapezoidal',
];

/** Only the nonsmooth schemes solve an impulsive contact. */
const tellingFor = (document: ModelDocument): Integrator[] =>
  hasImpulsiveContact(document) ? ['nonsmooth-alpha', 'dvi'] : TELLING_INTEGRATORS;

/** A written value times a factor, in its own unit where it is a plain quantity. */
export function scaled(value: Written, factor: number): Written {
  if (typeof value === 'number') return Number(plainNumber(value * factor, 6));
  const [, digits, unit] = /^\s*(-?[\d.]+(?:e[+-]?\d+)?)(\s*\p{L}[^\s+]*)?\s*$/iu.exec(value) ?? [];
  return digits ? plainNumber(Number(digits) * factor, 6) + (unit ?? '') : `${factor} * (${value})`;
}

function parameterFactor(document: ModelDocument, name: string, model?: Model): Factor {
  const own = writtenParameter(document, name) ?? 1;
  const {
    value = 1,
    min = -Infinity,
    max = Infinity,
    step,
  } = model?.parameters.find((each) => each.name === name) ?? {};
  const fits = (factor: number): boolean => {
    const tried = value * factor;
    return (
      value !== 0 &&
      tried >= min &&
      tried <= max &&
      !(step && Number.isInteger(step) && !Number.isInteger(tried))
    );
  };
  const ends = ['max', 'min'].flatMap(
    (key) => (valueAt(document, ['parameters', name, key]) as Written) ?? [],
  );
  const multiples = [2, 0.5, 4, 0.25].filter(fits).map((factor) => scaled(own, factor));
  const between = value === 0 && ends.length ? [scaled(ends[0], 0.1)] : [];
  return {
    path: ['parameters', name],
    label: name,
    own,
    suggestions: [own, ...multiples, ...between, ...ends],
  };
}

function analysisFactor(document: ModelDocument, key: string): Factor {
  const path: Factor['path'] = ['analysis', key];
  const own = valueAt(document, path) as Written | undefined;
  const factor = { path, label: wordsOf(key), own };
  if (key === 'integrator') {
    const choices = Object.entries(INTEGRATORS).map(([name, { label }]): [string, string] => [name, label]);
    const first = own ?? TELLING_INTEGRATORS[0];
    return { ...factor, own: first, choices, suggestions: [first, ...tellingFor(document)] };
  }
  if (key === 'spectralRadius') return { ...factor, suggestions: [1, 0.8, 0.5, 0] };
  const base = own === 'auto' ? scaled(valueAt(document, ['analysis', 'end']) as Written, 1e-3) : own;
  const multiples =
    base === undefined
      ? []
      : [4, 16, 2, 8, 0.5].map((times) =>
          scaled(
            base,
            key === 'step' && valueAt(document, ['analysis', 'type']) === 'arc-length' ? 1 / times : times,
          ),
        );
  return { ...factor, suggestions: own === undefined ? [] : [own, ...multiples] };
}

const USUAL_KEYS: Partial<Record<string, string[]>> = {
  dynamic: ['integrator', 'step', 'spectralRadius'],
  'arc-length': ['step'],
};

export const isVaried = ({ path }: Factor, runs: readonly ComparedRun[]): boolean =>
  runs.some((run) => valueAt(run, path) !== undefined);

/** What is usually compared, and whatever else the runs already set. */
export function factorsOf(document: ModelDocument, runs: readonly ComparedRun[], model?: Model): Factor[] {
  const setIn = (group: string): string[] => runs.flatMap((run) => Object.keys(valueAt(run, [group]) ?? {}));
  const keys = new Set([
    ...(USUAL_KEYS[String(valueAt(document, ['analysis', 'type']))] ?? []),
    ...setIn('analysis'),
  ]);
  const names = new Set([...namesOf(document, 'parameters'), ...setIn('parameters')]);
  return [
    ...[...keys].map((key) => analysisFactor(document, key)),
    ...[...names].map((name) => parameterFactor(document, name, model)),
  ];
}

/** Sets a value of a run, or takes it out along with the group that it leaves empty. */
export function withSetting(run: ComparedRun, { path }: Factor, value: Written | undefined): ComparedRun {
  const changed = withValue(run, path, value);
  return Object.keys(changed[path[0]] ?? {}).length ? changed : withValue(changed, [path[0]], undefined);
}

const FIRST_RUNS = 3;

/** The first runs of a comparison of one factor. A spectral radius needs an integrator that reads it. */
export function runsVarying(factor: Factor, document: ModelDocument): ComparedRun[] {
  const { keys = [] } = INTEGRATORS[valueAt(document, ['analysis', 'integrator']) as Integrator] ?? {};
  const needsDamping =
    factor.path.join('.') === 'analysis.spectralRadius' && !keys.includes('spectralRadius');
  const integrator = tellingFor(document).find((each) => INTEGRATORS[each].keys.includes('spectralRadius'))!;
  const base: ComparedRun = needsDamping ? { analysis: { integrator } } : {};
  return [...new Set(factor.suggestions)]
    .slice(0, FIRST_RUNS)
    .map((value) => withSetting(base, factor, value));
}

/** The last run again, with a value that no run has yet in the first factor that differs between them. */
export function nextRun(runs: readonly ComparedRun[], factors: readonly Factor[]): ComparedRun {
  const last = withValue(runs.at(-1) ?? {}, ['label'], undefined);
  const valuesOf = ({ path, own }: Factor): Set<unknown> =>
    new Set(runs.map((run) => valueAt(run, path) ?? own));
  const factor =
    factors.find((each) => valuesOf(each).size > 1) ?? factors.find((each) => isVaried(each, runs));
  const fresh = factor?.suggestions.find((value) => !valuesOf(factor).has(value));
  return factor && fresh !== undefined ? withSetting(last, factor, fresh) : last;
}
