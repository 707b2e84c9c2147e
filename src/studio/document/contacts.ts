import { INTEGRATORS, INTEGRATOR_KEYS, type Integrator } from '../../model/integrators.js';
import type { Group, ModelDocument } from '../../model/schema/model.js';
import { JOINT_GAUGES, isJointGauge } from '../../model/sensor-types.js';
import { entriesOf, namesOf } from './items.js';
import { setWithMaterial } from './library.js';
import { HOLDERS, freeName, valueAt, withValue } from './paths.js';
import { referencesOf } from './references.js';
import { numberOf, scopeOf } from './scope.js';
import { hasImpulsiveContact, presses, sidesIn, writtenSide } from './sides.js';
import type { Edit } from './store.js';

export const CONTACT_SENSORS = ['gap', 'normalForce', 'frictionForce', 'slip', 'contactState'] as const;

/** The groups that a sensor's `of` may name. A contact has no one place to take a moment about. */
export function measuredBy(type: unknown): readonly Group[] {
  if (isJointGauge(type)) return ['joints'];
  if (type === 'contactPressure') return ['contacts'];
  if (CONTACT_SENSORS.some((each) => each === type)) return ['contacts', 'joints'];
  return HOLDERS.filter((group) => group !== 'contacts' || type !== 'reactionMoment');
}

/** The sensors that a joint has by its type. */
export const gaugesOf = (joint: unknown): string[] =>
  Object.entries(JOINT_GAUGES).flatMap(([gauge, type]) => (type === valueAt(joint, ['type']) ? [gauge] : []));

/** What a new contact starts with: it bounces a few times, and then stays. */
export const NEW_CONTACT = { restitution: 0.5, friction: 0.3 } as const;

export const startOfContact = (type: string): object =>
  presses({ type }) ? { friction: NEW_CONTACT.friction } : NEW_CONTACT;

const NONSMOOTH: Integrator = 'nonsmooth-alpha';
const IN_TIME = { type: 'dynamic', step: '2 ms', end: '5 s' };
/** A fixed step that replaces an automatic one takes about this many to the end. */
const STEPS = 2000;
/** Soft, so that its impacts last some steps. */
const MATERIAL = 'rubber';
const STIFFNESS = '100 kN/m';

/** A change that the contacts need, and the words that tell of it. */
type Mend = (document: ModelDocument) => [document: ModelDocument, told: string] | undefined;

const analysisKey = (document: ModelDocument, key: string): unknown => valueAt(document, ['analysis', key]);

const without = (document: ModelDocument, keys: readonly string[]): ModelDocument =>
  keys.reduce((changed, key) => withValue(changed, ['analysis', key], undefined), document);

const contactsIn = (document: ModelDocument): unknown[] =>
  entriesOf(document, 'contacts').map(([, each]) => each);

const isSolvedByStatics = (document: ModelDocument): boolean =>
  ['static', 'quasi-static'].includes(analysisKey(document, 'type') as string) &&
  contactsIn(document).every(presses);

const inTime: Mend = (document) =>
  analysisKey(document, 'type') === 'dynamic' || isSolvedByStatics(document)
    ? undefined
    : [withValue(document, ['analysis'], IN_TIME), 'the analysis is dynamic'];

const asDrawn: Mend = (document) =>
  analysisKey(document, 'start') === 'equilibrium'
    ? [without(document, ['start']), 'the motion starts as drawn']
    : undefined;

const nonsmooth: Mend = (document) => {
  const own = INTEGRATORS[analysisKey(document, 'integrator') as Integrator];
  if (own?.isNonsmooth || !hasImpulsiveContact(document)) return undefined;
  const { label, keys } = INTEGRATORS[NONSMOOTH];
  const unread = INTEGRATOR_KEYS.filter((key) => !keys.includes(key));
  return [
    withValue(without(document, unread), ['analysis', 'integrator'], NONSMOOTH),
    `the integrator is ${label}`,
  ];
};

const implicit: Mend = (document) => {
  const name = analysisKey(document, 'integrator') as Integrator;
  if (!(INTEGRATORS[name]?.isExplicit || name === 'hht-add') || !contactsIn(document).some(presses))
    return undefined;
  return [
    withValue(without(document, INTEGRATOR_KEYS), ['analysis', 'integrator'], 'energy-momentum'),
    'the integrator is Energy-momentum',
  ];
};

const fixedStep: Mend = (document) => {
  if (analysisKey(document, 'step') !== 'auto' || !hasImpulsiveContact(document)) return undefined;
  const end = numberOf(analysisKey(document, 'end'), scopeOf(document.parameters)) ?? 1;
  const step = `${Number(((1000 * end) / STEPS).toPrecision(1))} ms`;
  return [withValue(without(document, ['tolerance']), ['analysis', 'step'], step), `the step is ${step}`];
};

/** Hertz's stiffness needs a material on one body of each pair. Where none can be given, a stiffness is. */
const elastic =
  (name: string): Mend =>
  (document) => {
    const contact = valueAt(document, ['contacts', name]);
    if (valueAt(contact, ['type']) !== 'compliant' || valueAt(contact, ['stiffness']) !== undefined)
      return undefined;
    const keyOf = (body: string, key: string): unknown => valueAt(document, ['bodies', body, key]);
    const bare = namesOf(document, 'bodies').filter(
      (body) => !referencesOf(valueAt(document, ['bodies', body])).length,
    );
    const [a = bare, b = bare] = sidesIn(contact).map((side) => side.filter((body) => bare.includes(body)));
    const meets = (others: string[]) => (body: string) =>
      keyOf(body, 'fixed') !== true &&
      others.some((other) => other !== body || keyOf(body, 'type') === 'cable');
    const needy = [...new Set([...a.filter(meets(b)), ...b.filter(meets(a))])];
    if (!needy.length) return undefined;
    if (needy.some((body) => keyOf(body, 'type') !== 'rigid'))
      return [
        withValue(document, ['contacts', name, 'stiffness'], STIFFNESS),
        `the stiffness of ${name} is ${STIFFNESS}`,
      ];
    return [
      needy.reduce(
        (changed, body) => setWithMaterial(['bodies', body, 'material'], MATERIAL).apply(changed),
        document,
      ),
      `${needy.length > 1 ? `${needy.length} bodies are` : `${needy[0]} is`} of ${MATERIAL}`,
    ];
  };

/** The document with what its contacts need in order to run, and a clause for each change. */
export function readied(document: ModelDocument): { document: ModelDocument; changes: string[] } {
  const names = namesOf(document, 'contacts');
  const changes: string[] = [];
  for (const mend of names.length
    ? [inTime, asDrawn, implicit, nonsmooth, fixedStep, ...names.map(elastic)]
    : []) {
    const [mended = document, told] = mend(document) ?? [];
    document = mended;
    if (told) changes.push(told);
  }
  return { document, changes };
}

/** No body gives all of them, one gives it and the others, two give the pair, and more give each with each. */
function betweenFor(bodies: readonly string[], all: readonly string[]): unknown {
  if (bodies.length > 1) return bodies.length === 2 ? bodies : [bodies, bodies];
  const others = all.filter((name) => name !== bodies[0]);
  return bodies.length && others.length ? [writtenSide(others), bodies[0]] : 'all';
}

/** Two sides that mean the same as "all". */
export function sidesOfAll(document: unknown): unknown {
  const all = namesOf(document, 'bodies');
  const moving = all.filter((name) => valueAt(document, ['bodies', name, 'fixed']) !== true);
  const isLone = moving.length === 1 && all.length > 1;
  return [isLone ? all.filter((name) => name !== moving[0]) : all, moving.length ? moving : all].map(
    writtenSide,
  );
}

export const addContact = (type: string, bodies: readonly string[]): Edit => ({
  name: 'Add a contact',
  apply(document) {
    const between = betweenFor(bodies, namesOf(document, 'bodies'));
    const name = freeName(document, 'contacts', between === 'all' ? 'everything' : 'contact');
    return withValue(document, ['contacts', name], { type, between, ...startOfContact(type) });
  },
});

export const addContactSensor = (type: string, of: string): Edit => ({
  name: `Add ${type}`,
  apply: (document) => withValue(document, ['sensors', freeName(document, 'sensors', type)], { type, of }),
});
