import { INTEGRATORS } from '../../model/integrators.js';
import { wordsOf } from '../widgets/format.js';
import type { Form } from './forms.js';

const KEYS: Partial<Record<string, string>> = {
  color: 'Colour',
  center: 'Centre',
  massCenter: 'Centre of mass',
  youngsModulus: 'Young’s modulus',
  poissonRatio: 'Poisson’s ratio',
  strain: 'Strain measure',
  alpha: 'α',
  beta: 'β',
  gamma: 'γ',
  initial: 'Initial value',
  x: 'Along x',
  y: 'Along y',
  z: 'Along z',
  rx: 'About x',
  ry: 'About y',
  rz: 'About z',
};

export const labelOf = ({ key }: Form): string => KEYS[key] ?? wordsOf(key);

const CHOICES: Partial<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(INTEGRATORS).map(([name, { label }]) => [name, label])),
  'quasi-newton': 'Quasi-Newton',
  I: 'I section',
};

export const choiceLabel = (choice: string): string =>
  CHOICES[choice] ?? wordsOf(choice.replaceAll('-', ' ')).replace('Ancf', 'ANCF');

const PLANES = ['12', '13', '23'];
const MARKS: Partial<Record<string, string[]>> = {
  youngsModulus: ['1', '2', '3'],
  poissonRatio: PLANES,
  shearModulus: PLANES,
};

/** What the parts of a vector or a pair are called. */
export function marksOf({ kind, key }: Form): string[] {
  if (kind === 'pair') return key === 'size' || key === 'divisions' ? ['1', '2'] : ['y', 'z'];
  return MARKS[key] ?? ['x', 'y', 'z'];
}
