import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ModelError, Run, resolveModel } from '../../src/index.js';
import { ORIGIN, X, cable, refusal, statics } from '../helpers.js';

const rod = (keys = {}, more = {}) => ({
  format: 1,
  bodies: { rod: cable(keys) },
  supports: { wall: { on: 'rod', at: ORIGIN } },
  analysis: statics(),
  ...more,
});

it('works out parameters in any order, and lets a run override them', () => {
  const parameters = { n: '2*half', half: { value: 4, min: 1, max: '5*2' }, L: '40 cm' };
  const model = rod({ elements: 'n', path: { type: 'line', from: ORIGIN, to: ['L', 0, 0] } }, { parameters });
  expect(resolveModel(model).bodies.rod).toMatchObject({ elements: 8, path: { to: [0.4, 0, 0] } });
  const changed = resolveModel(model, { half: 3, L: '1 m + 5 mm' });
  expect(changed.bodies.rod).toMatchObject({ elements: 6, path: { to: [1.005, 0, 0] } });
  expect(changed.parameters.slice(1)).toMatchObject([{ value: 3, min: 1, max: 10, unit: '' }, { unit: 'm' }]);
  expect(refusal(model, { L: '2 kg' })).toMatch(/parameters\.L: cannot be set to "2 kg": it is in m/);
  expect(refusal(model, { halve: 1 })).toMatch(/no "halve" to set. Did you mean "half"/);
});

it.each([
  [rod({ elments: 8 }), 'bodies.rod: unknown key "elments". Did you mean "elements"?'],
  [
    rod({ elements: 2.5 }),
    'bodies.rod.elements: 2.5 is out of range: it must be a whole number, at least 1 and at most 200000.',
  ],
  [rod({ elements: null }), 'bodies.rod.elements: null is not a number, a quantity or an expression.'],
  [rod({ type: 'Cable' }), 'bodies.rod.type: "Cable" is not known here. Did you mean "cable"?'],
  [
    rod({ type: undefined }),
    'bodies.rod.type: is missing. Choose from: mass, rigid, cable, beam, shell, solid, reduced, reduced-shell.',
  ],
  [
    rod({ strain: 'true' }),
    'bodies.rod.strain: "true" is not known here. Choose from: material, green, average.',
  ],
  [rod({ section: undefined }), 'bodies.rod.section: is missing.'],
  [
    rod({ section: { massPerLength: 1, axialStiffness: 1 } }),
    'bodies.rod.section.bendingStiffness: is missing.',
  ],
  [
    rod({ section: { shape: 'circle', radius: '5 kg', material: 'a' } }),
    'bodies.rod.section.radius: "5 kg" is in kg, but m is needed here.',
  ],
  [
    rod({}, { supports: { wall: { on: 'rod', displacement: { rz: '2 rpm' } } } }),
    'supports.wall.displacement.rz: "2 rpm" is in 1/s, but rad is needed here. For a steady rate, multiply by the time: "2 rpm * t".',
  ],
  [
    rod({ section: { shape: 'circle', radius: 1, material: 'a' } }),
    'bodies.rod.section.material: there is no material "a". None is defined.',
  ],
  [rod({ velocity: [1, 2] }), 'bodies.rod.velocity: [1,2] is not a list of three values.'],
  [
    rod({ velocity: ['1/0', 0, 0] }),
    'bodies.rod.velocity[0]: "1/0" comes to Infinity, which is not a finite number.',
  ],
  [
    rod({}, { supports: { wall: { on: 'rood' } } }),
    'supports.wall.on: there is no body "rood". Did you mean "rod"?',
  ],
  [
    rod({}, { supports: { wall: { on: 'rod', at: [1, 2] } } }),
    'supports.wall.at: [1,2] is not a list of three values.',
  ],
  [
    rod({}, { supports: { wall: { on: 'rod', at: { plane: { point: X, normal: ORIGIN } } } } }),
    'supports.wall.at.plane.normal: has no length, so it gives no direction.',
  ],
  [
    rod({}, { sensors: { r: { type: 'reaction', of: 'toString' } } }),
    'sensors.r.of: there is no support, joint or contact "toString". Choose from: wall.',
  ],
  [
    rod({}, { parameters: { a: 'b + 1', b: 'a' } }),
    'parameters.a: depends on itself (a → b → a). Give one of these a value of its own.',
  ],
  [rod({}, { planar: 'yes' }), 'planar: "yes" is not true or false.'],
  [rod({}, { format: 7 }), 'format: 7 is newer than this Lithe, which reads format 1. Update Lithe.'],
  [rod({}, { bodies: {}, supports: {} }), 'bodies: is empty, so there is nothing to solve. Add a body.'],
])('names the item and the cause: %#', (model, message) => {
  expect(refusal(model)).toBe(message);
});

it('reports everything that is wrong at once', () => {
  expect(refusal(rod({ elements: 0, axialDamping: 't' }, { gravity: 9.81 })).split('\n')).toHaveLength(3);
});

it('either starts or refuses in words any example with one value damaged', () => {
  const examples = readdirSync('public/examples')
    .filter((name) => name.endsWith('.json') && name !== 'index.json')
    .map((name) => readFileSync(`public/examples/${name}`, 'utf8'));
  const slotsOf = (value) =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
      : [];
  const damage = fc.constantFrom(
    undefined,
    null,
    true,
    0,
    -1,
    1e-300,
    1e300,
    '',
    'ground',
    't',
    '1 kg',
    [],
    {},
    ORIGIN,
    X,
  );
  fc.assert(
    fc.property(fc.constantFrom(...examples), fc.nat(), damage, (text, pick, value) => {
      const document = JSON.parse(text);
      const slots = slotsOf(document);
      const [parent, key] = slots[pick % slots.length];
      parent[key] = value;
      try {
        const run = new Run(resolveModel(document), { frames: true });
        const { rows, status } = run.advance(0);
        expect(rows.length).toBe(run.outline.history.width);
        expect(status === 'stopped' || rows.every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        expect(error.message).not.toMatch(/Invalid input|undefined/);
      }
    }),
    { seed: 11, numRuns: 500 },
  );
});
