/** The entries of the mass matrix between one node and the others. A mesh has too many rows to make each a map. */
export class MassRow {
  readonly nodes: number[] = [];
  readonly values: number[] = [];

  get(node: number): number | undefined {
    return this.values[this.nodes.indexOf(node)];
  }

  add(node: number, value: number): void {
    const { nodes, values } = this;
    for (let at = nodes.length - 1; at >= 0; at--) if (nodes[at] === node) return void (values[at] += value);
    nodes.push(node);
    values.push(value);
  }

  *[Symbol.iterator](): Generator<[node: number, value: number]> {
    for (let at = 0; at < this.nodes.length; at++) yield [this.nodes[at], this.values[at]];
  }
}
