import type { ModelDocument } from '../../model/schema/model.js';
import type { Path } from '../../model/problems.js';
import { setValue } from './edits.js';
import { hasItem } from './items.js';
import { freeName, valueAt, withValue } from './paths.js';
import { referencesOf } from './references.js';
import { momentsOf } from './sections.js';
import type { Edit } from './store.js';

type WrittenMaterial = NonNullable<ModelDocument['materials']>[string];

const elastic = (density: number, youngsModulus: string, poissonRatio: number): WrittenMaterial => ({
  type: 'elastic',
  density,
  youngsModulus,
  poissonRatio,
});

/** Unidirectional fibres in epoxy: the moduli in GPa along and across them, and the same for ν and G. */
function ply(density: number, moduli: number[], ratios: number[], shearModuli: number[]): WrittenMaterial {
  const [[E1, E2], [G12, G23]] = [moduli, shearModuli].map((pair) => pair.map((value) => `${value} GPa`));
  return {
    type: 'orthotropic',
    density,
    youngsModulus: [E1, E2, E2],
    poissonRatio: [ratios[0], ratios[0], ratios[1]],
    shearModulus: [G12, G12, G23],
  };
}

/** The heat capacity in J/(kg·K), the conductivity in W/(m·K), and the linear expansion in millionths per K. */
const HEAT: Partial<Record<string, number[]>> = {
  steel: [460, 50, 12],
  'stainless steel': [500, 16, 17],
  aluminium: [900, 170, 23],
  titanium: [530, 6.7, 8.6],
  copper: [385, 390, 17],
  brass: [380, 115, 20],
  glass: [840, 1, 9],
  concrete: [880, 1.7, 10],
  nylon: [1700, 0.25, 90],
  ABS: [1400, 0.17, 90],
};
const [PLASTIC_HEAT, RUBBER_HEAT] = [
  [1500, 0.2, 80],
  [1900, 0.15, 220],
];

/** Typical thermal data for a material of the library, and otherwise those of a plastic. They give a solid a temperature, so no material starts with them. */
export function thermalOf(name: string): object {
  const isRubber = name.includes('rubber');
  const [heatCapacity, conductivity, expansion] = Object.hasOwn(HEAT, name)
    ? HEAT[name]!
    : isRubber
      ? RUBBER_HEAT
      : PLASTIC_HEAT;
  return { heatCapacity, conductivity, expansion: expansion / 1e6, ...(isRubber && { entropic: true }) };
}

/** Typical values at room temperature. Wood and the carbon composite are taken along their fibres. */
export const MATERIALS = new Map<string, WrittenMaterial>([
  ['steel', elastic(7850, '210 GPa', 0.3)],
  ['stainless steel', elastic(8000, '193 GPa', 0.29)],
  ['aluminium', elastic(2700, '70 GPa', 0.33)],
  ['titanium', elastic(4430, '114 GPa', 0.34)],
  ['copper', elastic(8940, '117 GPa', 0.34)],
  ['brass', elastic(8500, '100 GPa', 0.34)],
  ['glass', elastic(2500, '70 GPa', 0.22)],
  ['concrete', elastic(2400, '30 GPa', 0.2)],
  ['carbon composite', elastic(1600, '135 GPa', 0.3)],
  ['carbon ply', ply(1600, [135, 10], [0.3, 0.45], [5, 3.45])],
  ['glass ply', ply(1950, [40, 10], [0.28, 0.4], [4, 3.57])],
  ['spruce', elastic(450, '11 GPa', 0.37)],
  ['nylon', elastic(1140, '2.8 GPa', 0.39)],
  ['ABS', elastic(1050, '2.3 GPa', 0.35)],
  ['rubber', elastic(1100, '5 MPa', 0.49)],
  ['silicone rubber', { type: 'neo-hooke', density: 1100, youngsModulus: '1 MPa', poissonRatio: 0.49 }],
  [
    'filled rubber',
    { type: 'mooney-rivlin', density: 1150, c1: '0.5 MPa', c2: '0.12 MPa', bulkModulus: '1 GPa' },
  ],
  // Ogden's fit to Treloar's measurements.
  [
    'natural rubber',
    {
      type: 'ogden',
      density: 950,
      mu: ['630 kPa', '1.2 kPa', '-10 kPa'],
      alpha: [1.3, 5, -2],
      bulkModulus: '1 GPa',
    },
  ],
  [
    'damping rubber',
    {
      type: 'neo-hooke',
      density: 1200,
      youngsModulus: '3 MPa',
      poissonRatio: 0.49,
      viscoelastic: [{ shearModulus: '1 MPa', relaxationTime: '20 ms' }],
    },
  ],
]);

const round = (radius: string, material: string): object => ({ shape: 'circle', radius, material });
const flat = (width: string, height: string, material: string): object => ({
  shape: 'rectangle',
  width,
  height,
  material,
});

/** A cable has no hollow shape, so its tube is given by its properties. */
function tube(diameter: number, wall: number, density: number, modulus: number): object {
  const [area, moment] = momentsOf({ shape: 'tube', radius: diameter / 2, thickness: wall });
  const [massPerLength, axialStiffness, bendingStiffness] = [
    density * area,
    modulus * area,
    modulus * moment,
  ].map((value) => Number(value.toPrecision(4)));
  return { massPerLength, axialStiffness, bendingStiffness };
}

export const SECTIONS = new Map<string, object>([
  ['Steel wire Ø 2 mm', round('1 mm', 'steel')],
  ['Steel rod Ø 10 mm', round('5 mm', 'steel')],
  ['Steel strip 20 × 1 mm', flat('20 mm', '1 mm', 'steel')],
  ['Steel tube Ø 30 × 2 mm', tube(0.03, 0.002, 7850, 210e9)],
  ['Aluminium bar 20 × 5 mm', flat('20 mm', '5 mm', 'aluminium')],
  ['Aluminium tube Ø 20 × 1 mm', tube(0.02, 0.001, 2700, 70e9)],
  ['Carbon rod Ø 4 mm', round('2 mm', 'carbon composite')],
  ['Spruce batten 40 × 20 mm', flat('40 mm', '20 mm', 'spruce')],
  ['Nylon line Ø 1 mm', round('0.5 mm', 'nylon')],
  ['Rubber cord Ø 8 mm', round('4 mm', 'rubber')],
  ['Rope Ø 10 mm', { massPerLength: 0.065, axialStiffness: '40 kN', bendingStiffness: 0.002 }],
]);

const hollow = (radius: string, thickness: string, material: string): object => ({
  shape: 'tube',
  radius,
  thickness,
  material,
});

const BEAM_SECTIONS = new Map<string, object>([
  ...SECTIONS,
  ['Steel tube Ø 30 × 2 mm', hollow('15 mm', '2 mm', 'steel')],
  ['Aluminium tube Ø 20 × 1 mm', hollow('10 mm', '1 mm', 'aluminium')],
  [
    'Steel I 100 × 55 mm',
    {
      shape: 'I',
      width: '55 mm',
      height: '100 mm',
      flangeThickness: '5.7 mm',
      webThickness: '4.1 mm',
      material: 'steel',
    },
  ],
]);

export const sectionsFor = (type: unknown): Map<string, object> =>
  type === 'beam' ? BEAM_SECTIONS : SECTIONS;

/** Sets a value, and adds the library's materials where the item then names some that the model lacks. */
export const setWithMaterial = (path: Path, value: unknown): Edit => ({
  name: setValue(path, value).name,
  apply(document) {
    const changed = setValue(path, value).apply(document);
    return referencesOf(valueAt(changed, path.slice(0, 2)))
      .filter(({ groups: [group], name }) => group === 'materials' && !hasItem(changed, { group, name }))
      .reduce((grown, { name }) => withValue(grown, ['materials', name], MATERIALS.get(name)), changed);
  },
});

export const addMaterial = (name: string): Edit => ({
  name: `Add ${name}`,
  apply: (document) =>
    withValue(document, ['materials', freeName(document, 'materials', name)], MATERIALS.get(name)),
});
