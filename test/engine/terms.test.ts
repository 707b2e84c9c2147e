import { describe, expect, it } from 'vitest';
import { SparseMatrix } from '../../src/engine/linalg/sparse-matrix.js';
import { Evaluator, Instant } from '../../src/engine/system/batch.js';
import { compile } from '../../src/engine/system/compile.js';
import { System } from '../../src/engine/system/system.js';
import { resolveModel } from '../../src/model/resolve.js';
import { modelSchema } from '../../src/model/schema/model.js';
import { add, cross, rotate, scale, unit } from '../../src/model/vector.js';
import { ORIGIN, Z, dynamic, gap, largest, randomNumbers } from '../helpers.js';
import { TERMS } from './terms.js';

const [START, END] = [0.3, 0.4];
const H = END - START;

/** Evaluates every term of a model, constraints included, between two configurations. */
function bench(document, rule) {
  const { blueprint } = compile(
    resolveModel({ format: 1, analysis: dynamic('energy-momentum', 1, 1), ...document }),
  );
  const system = new System(blueprint, ORIGIN, rule, { form: 'multipliers' });
  system.bias = 0.3;
  const { constraints, pattern, coordinateCount: n } = system;
  const [start, end, mean] = [0, 1, 2].map(() => system.configuration());
  const [velocity, multipliers, out] = [0, 1, 2].map(() => system.vector());
  const instant = new Instant(system, start, end, velocity);
  const point = {
    end,
    middle: rule !== 'point' ? mean : end,
    multipliers,
    stencil: { constraints: rule !== 'point' ? 0.5 : 1 },
  };
  const [forces, tangent, energy, ledger] = [
    system.forces(rule),
    system.tangent(),
    system.energy(),
    system.ledger(),
  ];
  const histories = new Evaluator(
    system.batches.flatMap((batch) => (batch.kind.remembers ? batch.bindAdvance() : [])),
  );
  const matrix = new SparseMatrix(pattern.factor);

  /** `x` holds the end coordinates and the multipliers. */
  function moveTo(q0, x, time = END, elapsed = H) {
    for (let j = 0; j < n; j++) {
      [start.array[j], end.array[j], mean.array[j], velocity.array[j]] = [
        q0[j],
        x[j],
        (q0[j] + x[j]) / 2,
        (x[j] - q0[j]) / H,
      ];
    }
    multipliers.array.set(x.slice(n));
    instant.setTimes(START, time, H, 1 / H);
    instant.setElapsed(elapsed);
    constraints.prescribe(rule !== 'point' ? START : time, time);
    out.array.fill(0);
  }

  return {
    system,
    residual(q0, x, time = END) {
      moveTo(q0, x, time);
      forces.add(instant, out);
      constraints.addForces(point, out, out.tail);
      return [...out.array.subarray(0, system.unknownCount)];
    },
    /** The tangent times each unit vector. */
    columns(q0, x) {
      moveTo(q0, x);
      matrix.clear();
      tangent.add(instant, matrix.values);
      constraints.addTangent(point, rule !== 'point' ? 0.5 : 1, matrix);
      const entry = (i, j) => {
        try {
          const slot = pattern.symmetric ? pattern.lowerSlot(i, j) : pattern.slot(i, j);
          return slot === pattern.spare ? 0 : matrix.values.array[slot];
        } catch {
          return 0; // Outside the pattern.
        }
      };
      return x.map((_, j) => x.map((_, i) => entry(i, j)));
    },
    energy(q, time) {
      moveTo(q, q.slice(0, n), time, 0);
      energy.add(instant, out);
      return out.array[0] + out.array[1];
    },
    /** Takes the step into the history of every term that has one. */
    advance(q0, x) {
      moveTo(q0, x);
      histories.add(instant, { address: 0 });
    },
    ledger(q0, x) {
      moveTo(q0, x);
      ledger.add(instant, out);
      const driven = constraints.drives.map((drive) => x[n + drive.row] * drive.work(start.array, end.array));
      return { work: driven.reduce((a, b) => a + b, out.array[0] + out.array[2]), dissipated: out.array[1] };
    },
  };
}

/** Two deformed configurations a large step apart, neither of which meets the constraints. */
function scatter({ blueprint, constraints }) {
  const random = randomNumbers(20_011);
  const deformed = () => blueprint.positions.map((value) => value + 0.03 * random());
  return [deformed(), [...deformed(), ...Array.from({ length: constraints.count }, () => 5 * random())]];
}

function nodesOf({ blueprint: { masses, points, dimension } }, values) {
  return [...masses.keys()].map((node) => ({
    node,
    isPoint: points.has(node),
    vector: [values[node], values[node + 1], dimension === 3 ? values[node + 2] : 0],
  }));
}

function moved(system, values, rotation, shift) {
  const result = [...values];
  for (const { node, isPoint, vector } of nodesOf(system, values)) {
    const image = add(rotate(vector, rotation), isPoint ? shift : ORIGIN);
    result.splice(node, system.blueprint.dimension, ...image.slice(0, system.blueprint.dimension));
  }
  return result;
}

describe.each(TERMS)('$name', ({ model, axis, spins, held, pushes }) => {
  it.each(['point', 'step', 'decay'])(
    'has the tangent that finite differences give, by the %s rule',
    (rule) => {
      const { system, residual, columns } = bench(model, rule);
      const [q0, x] = scatter(system);
      const analytic = columns(q0, x);
      const size = Math.max(largest(analytic.flat()), 1);
      analytic.forEach((column, j) => {
        const [ahead, behind] = [1e-6, -1e-6].map((step) => residual(q0, x.with(j, x[j] + step)));
        expect(largest(column.map((entry, i) => entry - (ahead[i] - behind[i]) / 2e-6))).toBeLessThan(
          2e-8 * size,
        );
      });
    },
  );

  if (!held)
    it.each(['point', 'step'])('is invariant under rigid motion, by the %s rule', (rule) => {
      const { system, residual, energy } = bench(model, rule);
      const n = system.coordinateCount;
      const [q0, x] = scatter(system);
      // The multipliers of a shared point are world components, which do not turn with the coordinates.
      const direction = axis ?? (model.planar ? Z : [2, -1, 3]);
      const rotation = largest(direction) ? scale(unit(direction), 2.3) : ORIGIN;
      const move = (values, shift = [3, -2, 1]) => moved(system, values, rotation, shift);
      const unloaded = x.map((value, j) => (j < n ? value : 0));
      const [before, after] = [residual(q0, unloaded), residual(move(q0), move(unloaded))];
      expect(gap(after.slice(0, n), move(before, ORIGIN).slice(0, n))).toBeLessThan(
        1e-10 * (1 + largest(before)),
      );
      expect(energy(move(x), END)).toBeCloseTo(energy(x, END), 10);
      for (const { first, count } of system.constraints.groups) {
        const size = (values) => Math.hypot(...values.slice(n + first, n + first + count));
        expect(size(after)).toBeCloseTo(size(before), 11);
      }
    });

  if (!axis && !pushes)
    it('exerts no net force or torque over a step', () => {
      const { system, residual } = bench(model, 'step');
      const [q0, x] = scatter(system);
      // A shared point has no arm only where it is shared, so the step is taken between configurations where it is.
      const [from, to] = closed(system, [q0, x]);
      const forces = residual(from, to);
      const mean = nodesOf(
        system,
        from.map((value, j) => (value + to[j]) / 2),
      );
      const nodal = nodesOf(system, forces);
      const force = nodal
        .filter(({ isPoint }) => isPoint)
        .map(({ vector }) => vector)
        .reduce(add);
      const torque = nodal.map(({ vector }, i) => cross(mean[i].vector, vector)).reduce(add);
      expect(largest(force)).toBeLessThan(1e-12 * largest(forces));
      if (!spins) expect(largest(torque)).toBeLessThan(1e-11 * largest(forces));
    });

  it.each(['step', 'decay'])('does exactly the work that its ledger entries say, by the %s rule', (rule) => {
    const { system, residual, energy, ledger, advance } = bench(model, rule);
    const n = system.coordinateCount;
    const [q0, x] = scatter(system);
    const forces = residual(q0, x);
    const gaps = residual(q0, q0, START).slice(n);
    // A temperature's equation is one of heat. A pressure works on the change of what it holds, as a multiplier does.
    const [{ measures }, resting] = [system.blueprint, residual(q0, q0, START)];
    const workOn = (j) =>
      measures[j].field === 'temperature'
        ? forces[j]
        : measures[j].field === 'multiplier'
          ? -x[j] * (forces[j] - resting[j])
          : forces[j] * (x[j] - q0[j]);
    const done = q0.reduce((sum, _, j) => sum + workOn(j), 0);
    const opening = gaps.reduce((sum, value, row) => sum + x[n + row] * (forces[n + row] - value), 0);
    const { work, dissipated } = ledger(q0, x);
    expect(Math.abs(done)).toBeGreaterThan(1e-4);
    expect(dissipated).toBeGreaterThanOrEqual(0);
    const before = energy(q0, START);
    advance(q0, x);
    expect(energy(x, END) - before + dissipated - work + opening).toBeCloseTo(done, 11);
  });
});

/** Moves configurations onto the constraints that are linear in the coordinates (Kaczmarz's iteration). */
function closed(system, configurations) {
  const { blueprint } = system;
  const linear = blueprint.rows.filter(({ steady, driven }) => !driven && steady.every(({ k }) => k < 0));
  return configurations.map((given) => {
    const q = [...given];
    for (let sweep = 0; sweep < 3000; sweep++) {
      for (const { steady } of linear) {
        const value = steady.reduce((sum, { coefficient, j }) => sum + coefficient * (q[j] ?? 1), 0);
        const size = steady.reduce((sum, { coefficient, j }) => sum + (j < 0 ? 0 : coefficient ** 2), 0);
        for (const { coefficient, j } of steady) if (j >= 0) q[j] -= (coefficient * value) / size;
      }
    }
    return q;
  });
}

it.each(['bodies', 'joints', 'loads'])('holds every type of %s to these tests', (group) => {
  const types = modelSchema.shape[group].unwrap().valueType.options.map((option) => option.shape.type.value);
  const tested = new Set(
    TERMS.flatMap(({ model }) => Object.values(model[group] ?? {}).map(({ type }) => type)),
  );
  // The matrix of a held temperature yields on purpose, so it is no tangent. The tests of heat cover it.
  expect([...tested].sort()).toEqual(types.filter((type) => type !== 'temperature').sort());
});
