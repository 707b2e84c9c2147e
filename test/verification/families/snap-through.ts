import type { Overrides } from '../../../src/index.js';
import { addScaled, dot, norm, subtract, type Vec3 } from '../../../src/model/vector.js';
import { compared, type Comparison, type Family } from '../benchmark.js';
import { runExample } from '../runs.js';
import { SZE } from '../sources.js';

/** Shares of the full load of 3 kN, and the sag of the crown in mm. */
interface Path {
  loads: number[];
  sags: number[];
}

const THICK: Path = {
  loads: [
    0.0877, 0.198, 0.3473, 0.4686, 0.5647, 0.6381, 0.6908, 0.7246, 0.7412, 0.7421, 0.7286, 0.7023, 0.6649,
    0.6182, 0.5643, 0.5055, 0.4442, 0.383, 0.3245, 0.2717, 0.2272, 0.194, 0.175, 0.1729, 0.1905, 0.2303,
    0.295, 0.3871, 0.4443, 0.5093, 0.5826, 0.6644, 0.7551, 0.8549, 0.9643,
  ],
  sags: [
    0.693, 1.638, 3.087, 4.477, 5.802, 7.057, 8.237, 9.339, 10.358, 11.293, 12.141, 12.903, 13.583, 14.188,
    14.728, 15.217, 15.676, 16.125, 16.59, 17.094, 17.657, 18.299, 19.028, 19.852, 20.771, 21.78, 22.875,
    24.049, 24.663, 25.293, 25.94, 26.601, 27.276, 27.964, 28.663,
  ],
};
const THIN: Path = {
  loads: [
    0.0517, 0.1182, 0.1583, 0.1837, 0.1914, 0.1953, 0.195, 0.1901, 0.1806, 0.1671, 0.1323, 0.0923, 0.0504,
    0.0083, -0.0312, -0.0622, -0.0739, -0.0861, -0.1001, -0.1142, -0.1247, -0.1288, -0.1271, -0.1196, -0.1055,
    -0.0825, -0.0484, -0.0006, 0.0626, 0.1427, 0.2403, 0.3559, 0.4898, 0.6417, 0.8114,
  ],
  sags: [
    1.846, 5.271, 8.257, 10.799, 11.904, 12.892, 13.752, 14.472, 15.05, 15.501, 16.145, 16.602, 16.915,
    17.008, 16.697, 15.78, 15.206, 14.767, 14.52, 14.451, 14.862, 15.778, 16.961, 18.32, 19.817, 21.42, 23.1,
    24.824, 26.565, 28.302, 30.023, 31.72, 33.388, 35.024, 36.626,
  ],
};

/** The largest gap in load at equal sag, for a path on which the sag only grows. */
function loadGap(published: Path, { loads, sags }: Path): number {
  const gaps = published.sags.map((sag, row) => {
    const i = sags.findIndex((value) => value >= sag);
    const share = (sag - sags[i - 1]) / (sags[i] - sags[i - 1]);
    return Math.abs(loads[i - 1] + share * (loads[i] - loads[i - 1]) - published.loads[row]);
  });
  return Math.max(...gaps);
}

/** The largest distance of a published point from our path, with the load and the sag in the units given. */
function distance(published: Path, ours: Path, loadUnit: number, sagUnit: number): number {
  const [points, path] = [published, ours].map(({ loads, sags }) =>
    loads.map((load, i): Vec3 => [load / loadUnit, sags[i] / sagUnit, 0]),
  );
  function toSegment(point: Vec3, from: Vec3, to: Vec3): number {
    const [chord, offset] = [subtract(to, from), subtract(point, from)];
    return norm(addScaled(offset, chord, -Math.max(0, Math.min(dot(offset, chord) / dot(chord, chord), 1))));
  }
  return Math.max(
    ...points.map((point) => Math.min(...path.slice(1).map((to, i) => toSegment(point, path[i], to)))),
  );
}

/** Follows the roof, and compares both limit points. */
function follow(overrides: Overrides, peak: number, valley: number): { path: Path; limits: Comparison[] } {
  const { loadFactor, limitPoints, sensors } = runExample('hinged-roof', overrides);
  const limits = limitPoints.map((point) => point.loadFactor);
  return {
    path: { loads: loadFactor, sags: sensors.crown.map(([, , z]) => -1e3 * z) },
    limits: [
      compared('Load factor at the first limit point', peak, limits[0], 0.03),
      compared('Load factor at the last limit point', valley, limits.at(-1), 0.03, peak),
    ],
  };
}

export const snapThrough: Family = {
  title: 'Snap-through',
  benchmarks: [
    {
      title: 'Hinged roof',
      example: 'hinged-roof',
      problem: 'A cylindrical panel, 12.7 mm thick, under a central force of 3 kN, in 16 × 16 exact cells.',
      source: SZE,
      compare() {
        const { path, limits } = follow({}, 0.7421, 0.1729);
        return [
          ...limits,
          compared(
            `Largest gap in load over ${THICK.loads.length} points`,
            0,
            loadGap(THICK, path),
            0.03,
            0.7421,
          ),
        ];
      },
    },
    {
      title: 'Hinged roof, thin',
      example: 'hinged-roof',
      problem:
        'The same at 6.35 mm, in 24 × 24 cells, since 16 × 16 miss the tolerance. This path snaps back, so that a sag has several loads. A point’s gap is its distance from Lithe’s path, in shares of the peak load and of the sag there.',
      source: 'as above.',
      compare() {
        const { path, limits } = follow({ thickness: '6.35 mm', cells: 24 }, 0.1953, -0.1288);
        return [
          ...limits,
          compared(
            `Largest gap over ${THIN.loads.length} points`,
            0,
            distance(THIN, path, 0.1953, 12.892),
            0.03,
            1,
          ),
        ];
      },
    },
  ],
};
