import { WIDE } from './skin.js';

/** Rows of weights on anchors, laid end to end. */
export class Rows {
  readonly ends: number[] = [];
  readonly anchors: number[] = [];
  readonly weights: number[] = [];

  /** Returns the index of the row. */
  add(anchors: readonly number[], weights: readonly number[]): number {
    for (let i = 0; i < weights.length; i++) {
      if (!weights[i]) continue;
      this.anchors.push(anchors[i]);
      this.weights.push(weights[i]);
    }
    return this.ends.push(this.anchors.length) - 1;
  }

  /** Writes the weighted sum of the vectors at each row's anchors. */
  blendVectors(vectors: Float32Array, into: Float32Array): void {
    const { ends, anchors, weights } = this;
    for (let row = 0, term = 0; row < ends.length; row++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (const end = ends[row]; term < end; term++) {
        const at = 3 * anchors[term];
        x += weights[term] * vectors[at];
        y += weights[term] * vectors[at + 1];
        z += weights[term] * vectors[at + 2];
      }
      into[3 * row] = x;
      into[3 * row + 1] = y;
      into[3 * row + 2] = z;
    }
  }

  blendNumbers(numbers: Float32Array, into: Float32Array): void {
    const { ends, anchors, weights } = this;
    for (let row = 0, term = 0; row < ends.length; row++) {
      let sum = 0;
      for (const end = ends[row]; term < end; term++) sum += weights[term] * numbers[anchors[term]];
      into[row] = sum;
    }
  }
}

/** The triangles and lines of a solid as they are being gathered. Each vertex is a fixed blend of anchors. */
export class Weave {
  readonly vertices = new Rows();
  /** Of each vertex. */
  readonly cells: number[] = [];
  readonly spacing: number[] = [];
  readonly triangles: number[] = [];
  readonly edges: number[] = [];
  readonly meshLines: number[] = [];
  /** A panel is a run of triangles, whose normal counts towards those of its anchors. */
  readonly panels = new Rows();
  readonly panelEnds: number[] = [];

  /** `anchors` gives the node of each. */
  constructor(readonly anchors: number[]) {}

  vertex(anchors: readonly number[], weights: readonly number[], cell: number, spacing = WIDE): number {
    this.cells.push(cell);
    this.spacing.push(spacing);
    return this.vertices.add(anchors, weights);
  }

  endPanel(anchors: readonly number[], weights: readonly number[]): void {
    this.panels.add(anchors, weights);
    this.panelEnds.push(this.triangles.length);
  }
}
