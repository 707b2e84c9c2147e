import { INTEGRATORS } from '../../model/integrators.js';
import { MASS_UNIT_NAMES, UNIT_NAMES } from '../meshes/units.js';
import { wordsOf } from '../widgets/format.js';
import type { Form } from './forms.js';

const KEYS: Partial<Record<string, string>> = {
  color: 'Colour',
  center: 'Centre',
  massCenter: 'Centre of mass',
  youngsModulus: 'Young’s modulus',
  poissonRatio: 'Poisson’s ratio',
  strain: 'Strain measure',
  min: 'Corner',
  max: 'Opposite corner',
  cell: 'Cells',
  c1: 'c₁',
  c2: 'c₂',
  mu: 'μ',
  alpha: 'α',
  beta: 'β',
  gamma: 'γ',
  initial: 'Initial value',
  switchOn: 'Switches on',
  switchOff: 'Switches off',
  repeat: 'Each time',
  campbell: 'Campbell diagram',
  solver: 'Two-scale solver',
  coarse: 'Coarse body',
  withGround: 'Ground spins too',
  law: 'Damping law',
  minimumImpactVelocity: 'Least impact speed',
  pullOff: 'Pull-off force',
  x: 'Along x',
  y: 'Along y',
  z: 'Along z',
  rx: 'About x',
  ry: 'About y',
  rz: 'About z',
};

export const labelOf = ({ key, kind }: Form): string =>
  key === 'path' && kind === 'text' ? 'File' : (KEYS[key] ?? wordsOf(key));

const NOUNS: Partial<Record<string, string>> = { viscoelastic: 'Branch', mu: 'Term', alpha: 'Term' };

/** What one entry of a list is called. */
export const nounOf = (form: Form): string => NOUNS[form.key] ?? labelOf(form).replace(/s$/, '');

const CHOICES: Partial<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(INTEGRATORS).map(([name, { label }]) => [name, label])),
  'quasi-newton': 'Quasi-Newton',
  'quasi-static': 'Quasi-static',
  I: 'I section',
  'l-block': 'L-block',
  'neo-hooke': 'Neo-Hooke',
  'mooney-rivlin': 'Mooney-Rivlin',
  'carvalho-martins': 'Carvalho-Martins',
  'hunt-crossley': 'Hunt-Crossley',
  'free-free': 'Free-free',
  'craig-bampton': 'Craig-Bampton',
  lugre: 'LuGre',
  hex: 'Hexahedra',
  tet: 'Tetrahedra',
  quad: 'Quadrilaterals',
  tri: 'Triangles',
  set: 'Named set',
  ...UNIT_NAMES,
  ...MASS_UNIT_NAMES,
};

export const choiceLabel = (choice: string): string =>
  CHOICES[choice] ?? wordsOf(choice.replaceAll('-', ' ')).replace('Ancf', 'ANCF');

const PLANES = ['12', '13', '23'];
const MARKS: Partial<Record<string, string[]>> = {
  youngsModulus: ['1', '2', '3'],
  poissonRatio: PLANES,
  shearModulus: PLANES,
};

/** What the parts of a vector or a row are called. */
export function marksOf(form: Form): string[] {
  const { key } = form;
  if (form.kind === 'row' && (key === 'size' || key === 'divisions'))
    return ['1', '2', '3'].slice(0, form.size);
  if (form.kind === 'row' && form.size === 2) return ['y', 'z'];
  return MARKS[key] ?? ['x', 'y', 'z'];
}
