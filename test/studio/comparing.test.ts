import { describe, expect, it } from 'vitest';
import { readLinkView } from '../../src/formats/link-view.js';
import { Run, formatProblem, resolveModel, simulate } from '../../src/index.js';
import { convergenceOf } from '../../src/results/convergence.js';
import { layoutOf } from '../../src/results/history.js';
import { Recording } from '../../src/results/recording.js';
import { factorsOf, nextRun, runsVarying, scaled } from '../../src/studio/compare/factors.js';
import { labelsOf } from '../../src/studio/compare/labels.js';
import { openPlots, plotsOf } from '../../src/studio/plots/catalog.js';
import { durationOf, levelOf, levelsOf } from '../../src/studio/plots/studies/refinement.js';
import { solutionOf } from '../../src/studio/plots/studies/solutions.js';
import { NOT_RUN } from '../../src/studio/run/store.js';
import { together, troublesOf } from '../../src/studio/run/together.js';
import { tilesOf } from '../../src/studio/viewport/tiles.js';
import { requestedModel } from '../../workers/requested-model.js';
import { ORIGIN, X, bob, cable, dynamic, expectNear, expectShare, section, statics } from '../helpers.js';

/** x = cos(√k·t) */
const oscillator = {
  format: 1,
  parameters: { k: { value: '4 N/m', min: '1 N/m', max: '10 N/m' } },
  bodies: { bob: bob(X) },
  loads: {
    spring: {
      type: 'spring',
      between: ['ground', 'bob'],
      from: [-9, 0, 0],
      to: X,
      stiffness: 'k',
      restLength: 9,
    },
  },
  sensors: { x: { type: 'position', on: 'bob' } },
  analysis: dynamic('trapezoidal', 0.02, 2),
};

/** What a lane holds once it has solved a request, or been refused it. */
function solve(request) {
  try {
    const model = requestedModel(request);
    const run = new Run(model, request);
    const [recording, chunk] = [new Recording(run.outline), run.advance(Infinity)];
    recording.append(chunk);
    const { status: phase, stats, failure, notices } = chunk;
    return {
      ...NOT_RUN,
      request,
      model,
      recording,
      phase,
      stats,
      failure,
      notices,
      solvedTo: recording.lastTime,
    };
  } catch (error) {
    if (!error.problems) throw error;
    return { ...NOT_RUN, problems: error.problems };
  }
}

function compare(runs, more = {}) {
  const source = { ...oscillator, ...more, comparison: { runs } };
  const requests = runs.map((changes) => ({ source, changes, frames: true }));
  return together(
    requests.map((request, place) => ({ run: solve(request), request, place, isHidden: false })),
  );
}

describe('a comparison', () => {
  it('is ignored outside the studio', () => {
    const comparison = { runs: [{ parameters: { k: 9 } }] };
    expect(simulate({ ...oscillator, comparison }).sensors).toEqual(simulate(oscillator).sensors);
  });

  it.each([
    [[], 'comparison.runs: is empty'],
    [Array(7).fill({}), 'comparison.runs: has more than 6 runs'],
    [
      [{}, { analysis: { stpe: 1 } }],
      'comparison.runs[1].analysis.stpe: "stpe" is not a key of an analysis. Did you mean "step"?',
    ],
    [[{ analysis: { type: 'static' } }], 'comparison.runs[0].analysis.type: cannot differ between runs'],
    [[{ parameters: { k: null } }], 'comparison.runs[0].parameters.k: null is not a number'],
  ])('refuses %j', (runs, message) => {
    expect(() => resolveModel({ ...oscillator, comparison: { runs } })).toThrow(message);
  });

  it('solves each run with its own values, on a timeline as long as the longest', () => {
    const { runs, solvedTo, phase } = compare([{ analysis: { end: 1 } }, { parameters: { k: '9 N/m' } }]);
    const ends = runs.map(({ recording: { history, outline } }) =>
      history.get(history.length - 1, outline.history.sensors[0].column),
    );
    expectNear(ends[0], Math.cos(2), 1e-3);
    expectNear(ends[1], Math.cos(6), 1e-3);
    expect([solvedTo, phase]).toEqual([2, 'ok']);
  });

  it('names the run that cannot run, and shows the others', () => {
    const all = compare([{ analysis: { step: '1 kg' } }, {}, { parameters: { kk: 1 } }]);
    expect(all.problems).toEqual([]);
    expect(all.recording).toBe(all.runs[1].recording);
    expect(troublesOf(all).map(formatProblem)).toEqual([
      expect.stringMatching(/^comparison.runs\[0\].analysis.step: "1 kg" is/),
      expect.stringMatching(/^comparison.runs\[2\].parameters: there is no "kk" to set. Did you mean "k"/),
    ]);
  });

  it('says once what is wrong with the model itself', () => {
    const { problems } = compare([{}, { parameters: { k: 2 } }], { gravity: 'down' });
    expect(problems.map(({ path }) => path)).toEqual([['gravity']]);
  });

  it('labels runs by what sets them apart', () => {
    const labels = (...runs) => labelsOf(runs.map((changes) => ({ source: oscillator, changes })));
    expect(
      labels({}, { analysis: { integrator: 'hht', spectralRadius: 0.6 } }, { label: '<b>mine</b>' }),
    ).toEqual(['Trapezoidal', 'HHT-I3, ρ∞ = 0.6', '<b>mine</b>']);
    expect(labels({ parameters: { k: '2 N/m' } }, { analysis: { step: '1 ms' } })).toEqual([
      'h = 0.02, k = 2 N/m',
      'h = 1 ms, k = 4 N/m',
    ]);
  });

  it('is set up with distinct runs that solve, whatever is varied', () => {
    const factors = factorsOf(oscillator, [], resolveModel(oscillator));
    expect(factors.map(({ label }) => label)).toEqual(['Integrator', 'Step', 'Spectral radius', 'k']);
    for (const factor of factors) {
      const first = runsVarying(factor, oscillator);
      const { runs } = compare([...first, nextRun(first, factors)]);
      expect(new Set(runs.map(({ label }) => label)).size).toBe(4);
      expect(runs.map(({ phase }) => phase)).toEqual(['ok', 'ok', 'ok', 'ok']);
    }
    expect([scaled('0.25 N·m²', 2), scaled('1e-3', 4), scaled('2 m + L', 2)]).toEqual([
      '0.5 N·m²',
      '0.004',
      '2 * (2 m + L)',
    ]);
  });

  it('gives each run a tile of its own inside the viewport', () => {
    const corners = (count, width, height) =>
      tilesOf(count, { width, height }).map(({ left, top }) => [left, top]);
    expect(corners(2, 900, 444)).toEqual([
      [0, 44],
      [450, 44],
    ]);
    expect(corners(4, 800, 844)).toEqual([
      [0, 44],
      [400, 44],
      [0, 444],
      [400, 444],
    ]);
  });
});

describe('a convergence study', () => {
  function study(source, refined, sensor) {
    const { request, model, recording } = solve({ source });
    const subject = { request, model, facts: recording.outline.facts };
    const levels = levelsOf(subject, refined, durationOf([subject], false));
    return convergenceOf(levels.map((level) => levelOf(solutionOf(solve(level)), refined, sensor)));
  }

  it('finds the true error of the trapezoidal rule, at twice the cost for each halving', () => {
    const { order, points } = study(oscillator, 'step', 'x');
    expectNear(order, 2, 0.01);
    for (const { size, error } of points) {
      const errors = Array.from({ length: 101 }, (_, i) => 0.02 * i).map(
        (t) => Math.cos(((2 * t) / size) * Math.atan(size)) - Math.cos(2 * t),
      );
      expectShare(error, Math.hypot(...errors) / Math.sqrt(101), 0.01);
    }
    expectShare(points[4].cost / points[3].cost, 2, 0.25);
  });

  it.each([
    ['symplectic-euler', 0.02, 1],
    ['bdf2', 'auto', 2],
  ])('finds the order of %s from a step of %s', (integrator, step, order) => {
    expectNear(
      study({ ...oscillator, analysis: dynamic(integrator, step, 2) }, 'step', 'x').order,
      order,
      0.05,
    );
  });

  it('halves the elements of a cantilever, and its error falls', () => {
    const { order, points } = study(
      {
        format: 1,
        planar: true,
        bodies: { rod: cable({ elements: 8, section: section(1, 1e3, 1) }) },
        supports: { wall: { on: 'rod', at: ORIGIN } },
        loads: { tip: { type: 'force', on: 'rod', at: X, vector: [0, -3, 0] } },
        sensors: { tip: { type: 'displacement', on: 'rod', at: X } },
        analysis: statics(2),
      },
      'mesh',
      'tip',
    );
    points.forEach(({ size }, level) => expectShare(size, 0.5 / 2 ** level, 1e-9));
    expect(points).toHaveLength(5);
    // Cubic elements are of fourth order at least.
    expect(order).toBeGreaterThan(3.8);
  });
});

describe('the names of plots', () => {
  it('travel in a link, and an older link has none', () => {
    expect(readLinkView({ plots: ['energy', 7, 'spectrum:tip.y', 'energy'] }).plots).toEqual([
      'energy',
      'spectrum:tip.y',
    ]);
    expect(readLinkView({ time: 1 }).plots).toBeUndefined();
  });

  it('are split at the colon that follows the longest id', () => {
    const sensor = (name) => ({ name, label: 'Position', unit: 'm', column: 13, size: 3 });
    const plots = plotsOf(layoutOf('dynamic', [sensor('a'), sensor('a:y')]));
    const open = openPlots(['scheme:period', 'sensors.a:y', 'gone', 'sensors.a:z'], plots);
    expect(open.map(({ plot, option }) => [plot.id, option])).toEqual([
      ['sensors.a', 'z'],
      ['sensors.a:y', undefined],
      ['scheme', 'period'],
    ]);
  });
});
