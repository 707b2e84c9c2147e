import type { Element } from '../kernel/element.js';
import { negate, type Scalar } from '../kernel/scalar.js';
import { add, combination, type Vector } from '../kernel/vector.js';
import type { Carried } from '../system/carried.js';

/** Lets an element act on carried vectors: their nodes become its nodes, and their weights its parameters. */
export class Attachment {
  readonly nodes: number[];
  readonly parameters: Record<string, number>;
  /** Which weights are there. Attachments with equal keys can share a kernel. */
  readonly key: string;

  constructor(vectors: readonly Carried[]) {
    this.nodes = [...new Set(vectors.flatMap(({ parts }) => parts.map(({ node }) => node)))];
    this.parameters = this.weightsOf(vectors);
    this.key = Object.keys(this.parameters).join();
  }

  /** Its parameters for other vectors, which have no weight that its own lack. */
  parametersFor(vectors: readonly Carried[]): Record<string, number> {
    const weights = this.weightsOf(vectors);
    return Object.fromEntries(Object.keys(this.parameters).map((name) => [name, weights[name] ?? 0]));
  }

  private weightsOf(vectors: readonly Carried[]): Record<string, number> {
    const weights: Record<string, number> = {};
    vectors.forEach(({ constant, parts }, i) => {
      const enter = (name: string, value: number): unknown => value && (weights[`${i} ${name}`] = value);
      constant.forEach((value, axis) => enter(`constant ${axis}`, value));
      for (const { node, weight, turned } of parts) {
        enter(`weight ${this.nodes.indexOf(node)}`, weight);
        enter(`turned ${this.nodes.indexOf(node)}`, turned);
      }
    });
    return weights;
  }

  /** Vector `i`, and its rate. */
  vector(element: Element, i: number): { value: Vector; rate: Vector } {
    const { nodes } = element;
    const given = (name: string): Scalar => element.parameter(`${i} ${name}`);
    const { value, rate } = element.local(
      combination(
        [...nodes, ...nodes.map(([x, y]): Vector => [negate(y), x, 0])],
        ['weight', 'turned'].flatMap((name) => nodes.map((_, k) => given(`${name} ${k}`))),
      ),
    );
    return { value: add(value, [given('constant 0'), given('constant 1'), given('constant 2')]), rate };
  }
}
