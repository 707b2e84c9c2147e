import { compileProgram } from './compiler.js';
import { ACCOUNTS, Element, STORES, type ElementKind, type Rule } from './element.js';
import { average, type Scalar } from './scalar.js';

/** `lowerTangent` gives one triangle of the tangent's symmetric part; `energy` gives the `STORES`, and `ledger` the `ACCOUNTS`. */
export type Output = 'force' | 'tangent' | 'lowerTangent' | 'energy' | 'ledger' | 'advance' | 'observed';

export interface CompiledKernel {
  /** Missing if every output is zero. */
  module?: WebAssembly.Module;
  /** The row and the column of each output. Those that are always zero are left out. */
  entries: { row: number; column: number }[];
}

const KEPT = 200;
const compiled = new Map<string, CompiledKernel>();

function columnsOf(kind: ElementKind, element: Element, output: Output): Scalar[][] {
  switch (output) {
    case 'force':
      return [element.forces()];
    case 'tangent':
      return element.tangent();
    case 'lowerTangent': {
      const columns = element.tangent();
      const isSymmetric = kind.symmetric && !kind.viscous;
      return columns.map((column, j) =>
        column.map((entry, i) => (i < j ? 0 : isSymmetric ? entry : average(entry, columns[i][j]))),
      );
    }
    case 'energy':
      return [STORES.map((store) => element.total(store))];
    case 'advance':
      return [element.advances];
    case 'ledger':
      return [ACCOUNTS.map((account) => element.total(account))];
    case 'observed':
      return [[...element.observed]];
  }
}

/** A kernel of an element kind. It is compiled on first use, and kept for later runs. */
export function kernelFor(kind: ElementKind, dimension: 2 | 3, rule: Rule, output: Output): CompiledKernel {
  const key = [kind.key, dimension, rule, output].join(' ');
  let kernel = compiled.get(key);
  if (!kernel) {
    const element = new Element(kind, dimension, rule, output === 'tangent' || output === 'lowerTangent');
    const entries = columnsOf(kind, element, output)
      .flatMap((values, column) => values.map((value, row) => ({ row, column, value })))
      .filter(({ value }) => value !== 0);
    kernel = {
      module: entries.length ? compileProgram(element.program(entries.map(({ value }) => value))) : undefined,
      entries: entries.map(({ row, column }) => ({ row, column })),
    };
    if (compiled.size >= KEPT) compiled.delete(compiled.keys().next().value!);
    compiled.set(key, kernel);
  }
  return kernel;
}
