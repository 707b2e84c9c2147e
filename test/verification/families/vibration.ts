import { ORIGIN, elastic, plate, run, shell } from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { runExample } from '../runs.js';

const RIGID_MODES = 6;
const FREE_PLATE = [1.622, 2.36, 2.922, 4.19, 4.19, 7.356, 7.356, 7.668];

export const vibration: Family = {
  title: 'Vibration',
  benchmarks: [
    {
      title: 'Free square plate',
      example: 'free-plate',
      problem: 'A steel plate of 10 × 10 × 0.05 in 28 × 28 exact cells.',
      source:
        'NAFEMS FV12, second hand from the examples of FinEtoolsFlexStructures.jl. Other listings have 4.233 and 7.416 for the pairs.',
      compare() {
        const { frequencies } = runExample('free-plate');
        return FREE_PLATE.map((value, i) =>
          compared(`Frequency ${RIGID_MODES + i + 1}`, value, frequencies[RIGID_MODES + i], 0.01),
        );
      },
    },
    {
      title: 'Free square plate, ANCF',
      problem: 'The same plate and mesh in the two ANCF formulations.',
      source: 'as above.',
      compare: () =>
        ['ancf', 'ancf-plate'].flatMap((formulation) => {
          const { frequencies } = run({
            materials: { m: elastic(200e9, 8000) },
            bodies: { plate: shell(plate(ORIGIN, [10, 10], [28, 28]), { formulation }) },
            analysis: { type: 'modal', modes: RIGID_MODES + 4 },
          });
          return frequencies
            .slice(RIGID_MODES)
            .map((ours, i) =>
              compared(`Frequency ${RIGID_MODES + i + 1}, ${formulation}`, FREE_PLATE[i], ours, 0.01),
            );
        }),
    },
  ],
};
