import { addCongruent, solved, type Matrix } from '../../model/dense.js';
import { volumeOf } from '../../model/geometry/volume.js';
import type { Model } from '../../model/schema/model.js';
import type { Reduced } from '../../model/schema/reduced.js';
import type { SparseEntries } from '../../model/sparse-entries.js';
import { AXES, ZERO, cross } from '../../model/vector.js';
import { Evaluator, Instant } from '../system/batch.js';
import { System } from '../system/system.js';
import { Component } from './component.js';
import { matricesInFiles } from './imported.js';

export interface NamedMatrix {
  name: 'mass' | 'stiffness';
  /** What its rows are. */
  comment: string;
  entries: SparseEntries;
}

/** The rows of the exported matrices that a coordinate follows, with their weights. */
type Follows = (coordinate: number) => (readonly [row: number, weight: number])[];

class Sum {
  private readonly values = new Map<number, number>();

  constructor(
    private readonly size: number,
    private readonly follows: Follows,
  ) {}

  add(i: number, j: number, value: number): void {
    for (const [row, a] of value ? this.follows(i) : []) {
      for (const [column, b] of this.follows(j)) {
        const key = column * this.size + row;
        if (row >= column && a * b) this.values.set(key, (this.values.get(key) ?? 0) + a * value * b);
      }
    }
  }

  entries(): SparseEntries {
    const { size } = this;
    const keys = Float64Array.from(this.values.keys()).sort();
    return {
      size,
      rows: Uint32Array.from(keys, (key) => key % size),
      columns: Uint32Array.from(keys, (key) => Math.floor(key / size)),
      values: keys.map((key) => this.values.get(key)!),
    };
  }
}

/** Without the pressures and enhanced strains of a cell, which follow its first `kept` coordinates. */
function withoutFields(stiffness: Matrix, kept: number): Matrix {
  if (kept === stiffness.length) return stiffness;
  const [coupling, own] = [[0, kept], [kept]].map((range) =>
    stiffness.slice(kept).map((row) => row.slice(...range)),
  );
  const followers = solved(own, coupling);
  return addCongruent(
    stiffness.slice(0, kept).map((row) => row.slice(0, kept)),
    followers,
    own,
    -1,
  );
}

function addStiffness({ blueprint }: Component, sum: Sum): void {
  const system = new System(blueprint, ZERO, 'point', { symmetrize: true });
  const drawn = system.configuration();
  const instant = new Instant(system, drawn, drawn, system.zero);
  for (const batch of system.batches) {
    const firsts = new Map<readonly number[], number>();
    let count = 1;
    const tangent = batch.bind(
      'point',
      'lowerTangent',
      (coordinates, i, j) => {
        const { length } = coordinates;
        if (!firsts.has(coordinates)) firsts.set(coordinates, (count += length ** 2) - length ** 2);
        return firsts.get(coordinates)! + Math.max(i, j) * length + Math.min(i, j);
      },
      0,
    );
    const values = system.heap.reals(count);
    new Evaluator(tangent).add(instant, values);
    for (const [coordinates, first] of firsts) {
      const { length } = coordinates;
      const whole = coordinates.map((_, i) =>
        coordinates.map((_, j) => values.array[first + Math.max(i, j) * length + Math.min(i, j)]),
      );
      withoutFields(whole, batch.kind.nodeCount * blueprint.dimension).forEach((row, i) =>
        row.forEach((value, j) => sum.add(coordinates[i], coordinates[j], value)),
      );
    }
  }
  system.heap.release();
}

/**
 * The matrices of a reduced body's whole mesh, in SI and world axes.
 * @throws ModelError
 */
export function matricesOfBody(model: Model, name: string): NamedMatrix[] {
  const component = new Component(name, model.bodies[name] as Reduced, model);
  const { blueprint, body, nodes, entry } = component;
  const { dimension, points, blockOf, masses } = blueprint;
  const width = body.sheet ? 6 : dimension;
  const labels = entry.type === 'solid' ? volumeOf(entry.mesh, component.item).labels : undefined;
  const ascending = [...points].map((node, i) => [labels?.[i] ?? i, node]).sort(([a], [b]) => a - b);
  const firstRows = new Map(ascending.map(([, node], i) => [blockOf[node], width * i]));
  const rowsOf: ReturnType<Follows>[] = [];
  for (const node of nodes) {
    const first = firstRows.get(blockOf[node])!;
    const turned = points.has(node) ? undefined : AXES.map((axis) => cross(axis, component.drawn(node)));
    for (let axis = 0; axis < dimension; axis++)
      rowsOf[node + axis] = turned?.map((change, i) => [first + 3 + i, change[axis]]) ?? [[first + axis, 1]];
  }
  const [mass, stiffness] = [0, 1].map(() => new Sum(width * points.size, (j) => rowsOf[j]));
  if (entry.matrices) {
    const given = matricesInFiles(component);
    for (const [sum, { rows, columns, values }] of [
      [mass, given.mass] as const,
      [stiffness, given.stiffness] as const,
    ])
      values.forEach((value, k) => {
        sum.add(rows[k], columns[k], value);
        if (rows[k] !== columns[k]) sum.add(columns[k], rows[k], value);
      });
  } else {
    for (const [a, row] of masses)
      for (const [b, value] of row)
        for (let axis = 0; axis < dimension; axis++) mass.add(a + axis, b + axis, value);
    addStiffness(component, stiffness);
  }
  const freedoms = body.sheet ? 'x, y, z, rx, ry and rz' : dimension === 3 ? 'x, y and z' : 'x and y';
  const comment = `in SI and world axes. Its rows are ${freedoms} of each node, by ascending number.`;
  return [
    { name: 'mass', comment: `A mass matrix, ${comment}`, entries: mass.entries() },
    { name: 'stiffness', comment: `A stiffness matrix, ${comment}`, entries: stiffness.entries() },
  ];
}
