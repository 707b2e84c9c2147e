import { MATERIAL_TESTS, stressStretch, type MaterialTest } from '../../model/material-curves.js';
import { moduliOf, type Material } from '../../model/schema/materials.js';

const POINTS = 61;
/** The stretches that are of interest: for rubber, for a soft material with a law for small strains, and for a stiff one. */
const RANGES = { rubber: [0.6, 3], soft: [0.8, 1.2], stiff: [0.98, 1.02] };
/** In Pa. */
const SOFT = 1e8;

export interface TensionTests {
  stretches: number[];
  /** Of nominal stress. */
  unit: string;
  curves: { test: MaterialTest; stresses: number[] }[];
}

export function tensionTestsOf(material: Material): TensionTests {
  const isRubber = material.type !== 'elastic' && material.type !== 'orthotropic';
  const [from, to] =
    RANGES[isRubber ? 'rubber' : moduliOf(material).youngsModulus[0] < SOFT ? 'soft' : 'stiff'];
  const stretches = Array.from({ length: POINTS }, (_, i) => from + ((to - from) * i) / (POINTS - 1));
  const curves = MATERIAL_TESTS.map((test) => ({ test, stresses: stressStretch(material, test, stretches) }));
  const peak = Math.max(
    1,
    ...curves.flatMap(({ stresses }) => stresses.filter(Number.isFinite).map(Math.abs)),
  );
  const thousands = Math.min(3, Math.floor(Math.log10(peak) / 3));
  return {
    stretches,
    unit: ['Pa', 'kPa', 'MPa', 'GPa'][thousands],
    curves: curves.map(({ test, stresses }) => ({
      test,
      stresses: stresses.map((stress) => stress / 1000 ** thousands),
    })),
  };
}
