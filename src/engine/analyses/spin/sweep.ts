import type { Campbell, CampbellPoint, CriticalSpeed, UnstableBand } from '../../../results/campbell.js';

/** A point with what its search needs. */
export interface Tracked extends CampbellPoint {
  /** Of each mode: see `Root`. */
  rates: number[];
}

/** `Solution` is all that is known at one speed, and `Point` that with its modes put in order. */
export interface Solver<Solution, Point extends Tracked> {
  /** Nothing where there is no steady spin. */
  solve(speed: number): Generator<void, Solution | undefined>;
  /** Finds the modes of the point before among those of a solution. */
  track(solution: Solution, before?: Point): Point;
  accept(point: Point): void;
}

/** Edges and crossings are found to this share of their speed. */
const TOLERANCE = { edge: 1e-5, crossing: 1e-6 };
/** A trial for an edge keeps this share of its bracket to either side, so that the bracket closes from both. */
const NEAREST = 0.03;
/** Within a band the squared growth changes by no more than this share of its peak between two points. */
const STEEP = 0.25;
/** The most trials for crossings in one step, for each mode. A curve that jumps would take any number. */
const TRIALS = 8;
/** A curve that misses the line by more than this share of the speed has jumped over it. */
const MISS = 1e-3;

const SENSES = { forward: 1, backward: -1, none: 0 };

/** How far each mode is above the once-per-turn line, in rad/s. It is 0 for one that stays on it. */
const excessesAt = ({ speed, modes }: CampbellPoint): number[] =>
  modes.map(({ frequency }) => 2 * Math.PI * frequency - speed);

/**
 * What passes through zero where something happens. A band opens only where two rates add up to nothing, so it is
 * found however narrow it is. For one mode with itself that is its critical speed. The last ones tell where a backward
 * wave comes to a stand.
 */
const signsAt = (point: Tracked): number[] => [
  ...point.rates.flatMap((rate, i) => point.rates.slice(i).map((other) => rate + other)),
  ...excessesAt(point),
  ...point.modes.map(({ frequency, whirl }) => 2 * Math.PI * frequency * SENSES[whirl]),
];

const growingAt = ({ growth, modes }: Tracked): string =>
  `${growth > 0} ${modes.map((mode) => mode.growth !== 0)}`;

/** Near an edge the squares of the growth and of the least sum of rates are one straight line, with opposite signs. */
function edgeShare(a: Tracked, b: Tracked): number {
  const changed = a.modes.flatMap(({ growth }, k) => (!growth !== !b.modes[k].growth ? k : []));
  if (!changed.length) return 0.5;
  const [first, last] = [changed[0], changed.at(-1)!];
  const [from, to] = [a, b].map(
    ({ modes, rates }) => (2 * modes[first].growth || rates[first] + rates[last]) ** 2,
  );
  return Math.max(NEAREST, Math.min(from / (from + to), 1 - NEAREST));
}

/** Where the first of the signs changes, as a share of the way between two points. */
function crossingShare(a: Tracked, b: Tracked): number | undefined {
  const [from, to] = [signsAt(a), signsAt(b)];
  const least = TOLERANCE.crossing * b.speed;
  const shares = from.flatMap((value, k) =>
    value * to[k] < 0 && Math.min(Math.abs(value), Math.abs(to[k])) > least ? value / (value - to[k]) : [],
  );
  return shares.length ? Math.min(...shares) : undefined;
}

/** Solves at ascending speeds, and between them wherever a mode crosses the line or stability changes. */
export function* sweep<Solution, Point extends Tracked>(
  solver: Solver<Solution, Point>,
  speeds: readonly number[],
): Generator<void> {
  let last: Point | undefined;
  let [trials, bracket, fastest] = [0, Infinity, 0];

  function trialBetween(a: Tracked, b: Tracked): number | undefined {
    const width = b.speed - a.speed;
    let share: number | undefined;
    fastest = Math.max(a.growth && fastest, a.growth, b.growth);
    if (growingAt(a) !== growingAt(b)) {
      if (width <= TOLERANCE.edge * (a.speed || speeds[1])) return void (bracket = Infinity);
      share = width <= bracket / 2 ? edgeShare(a, b) : 0.5;
      bracket = width;
    } else if (trials > 0 && width > TOLERANCE.crossing * b.speed) {
      const isSteep = Math.abs(a.growth ** 2 - b.growth ** 2) > STEEP * fastest ** 2;
      share = isSteep ? 0.5 : crossingShare(a, b);
      if (share) trials--;
    }
    return share && a.speed + share * width;
  }

  for (const speed of speeds) {
    const end = yield* solver.solve(speed);
    const waiting: Solution[] = end ? [end] : [];
    trials = TRIALS * (last?.modes.length ?? 0);
    while (waiting.length) {
      const next = solver.track(waiting.at(-1)!, last);
      const trial = last && trialBetween(last, next);
      const between = trial ? yield* solver.solve(trial) : undefined;
      if (between) {
        waiting.push(between);
        continue;
      }
      waiting.pop();
      solver.accept((last = next));
    }
  }
}

function criticalSpeedsOf(points: readonly Tracked[]): CriticalSpeed[] {
  const found: CriticalSpeed[] = [];
  const excesses = points.map(excessesAt);
  points[0].modes.forEach((_, k) => {
    const side = (i: number): number =>
      Math.abs(excesses[i][k]) > 10 * TOLERANCE.crossing * points[i].speed ? Math.sign(excesses[i][k]) : 0;
    const add = (speed: number, i: number): unknown =>
      found.push({ speed, mode: k + 1, whirl: points[i].modes[k].whirl });
    for (let first = 0, last; first < points.length; first = last + 1) {
      for (last = first; last + 1 < points.length && side(last + 1) === side(first);) last++;
      const run = Array.from({ length: last - first + 1 }, (_, i) => first + i);
      const growing = run.filter((i) => points[i].modes[k].growth && !points[i].rates[k]);
      if (side(first) && side(first) === -(last + 1 < points.length ? side(last + 1) : 0)) {
        const [before, after] = [excesses[last][k], excesses[last + 1][k]];
        const [from, to] = [points[last].speed, points[last + 1].speed];
        if (Math.min(Math.abs(before), Math.abs(after)) < MISS * to)
          add(from + ((to - from) * before) / (before - after), last);
      } else if (!side(first) && growing.length) {
        // The mode stays on the line all through its band, and resonates at both edges.
        for (const i of new Set([growing[0], growing.at(-1)!]))
          if (i > 0 && i < points.length - 1) add(points[i].speed, i);
      } else if (!side(first) && first > 0 && points[last].speed < (1 + MISS) * points[first].speed) {
        const best = run.reduce((a, b) => (Math.abs(excesses[b][k]) < Math.abs(excesses[a][k]) ? b : a));
        add(points[best].speed, best);
      }
    }
  });
  return found.sort((a, b) => a.speed - b.speed);
}

function bandsOf(points: readonly Tracked[]): UnstableBand[] {
  const bands: UnstableBand[] = [];
  points.forEach(({ speed, growth }, i) => {
    if (!growth) return;
    if (!points[i - 1]?.growth) bands.push({ from: speed, to: speed, growth });
    const band = bands.at(-1)!;
    [band.to, band.growth] = [speed, Math.max(band.growth, growth)];
  });
  return bands;
}

export const campbellOf = (points: readonly Tracked[]): Campbell => ({
  points: points.map(({ speed, growth, modes }) => ({ speed, growth, modes })),
  criticalSpeeds: criticalSpeedsOf(points),
  unstableBands: bandsOf(points),
});
