import { diagonalMatrix, mixed, solved, type Matrix } from '../dense.js';
import { gauss } from './quadrature.js';

/** Nodes are numbered as VTK's are, except that a wedge's first triangle runs anticlockwise seen from its second. */
export const CELL_KINDS = [
  'line2',
  'line3',
  'tri3',
  'tri6',
  'quad4',
  'quad8',
  'quad9',
  'tet4',
  'tet10',
  'wedge6',
  'wedge15',
  'pyramid5',
  'hex8',
  'hex20',
  'hex27',
] as const;
export type CellKind = (typeof CELL_KINDS)[number];

/** Coordinates within a cell: one for each of its dimensions. */
export type Natural = readonly number[];

export interface ShapeFunctions {
  /** The weight of each node, and for each natural coordinate their derivatives. */
  values: number[];
  slopes: Matrix;
}

export type CellRule = (ShapeFunctions & { at: Natural; weight: number })[];

interface Family {
  kinds: CellKind[];
  corners: Natural[];
  /** The corners between which each further node lies. */
  middles: number[][];
  /** Their corners run anticlockwise seen from outside. Those of a plane cell are its edges. */
  faces: number[][];
  /** How many of the natural coordinates span a simplex. The others run from −1 to 1. */
  simplex: number;
  /** Whether the powers of the natural coordinates are a term of the shape functions of so many nodes. */
  has(powers: number[], nodes: number): boolean;
}

const lists = (text: string): number[][] => text.split(' ').map((list) => [...list].map(Number));
const places = (text: string): Natural[] =>
  text.split(' ').map((place) => [...place].map((sign) => '-0+'.indexOf(sign) - 1));
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function hasProduct(powers: number[], nodes: number): boolean {
  const squares = powers.filter((power) => power === 2).length;
  return squares <= (nodes === 2 ** powers.length ? 0 : nodes === 3 ** powers.length ? 3 : 1);
}
const hasDegree = (powers: number[], nodes: number): boolean =>
  total(powers) <= (nodes > powers.length + 1 ? 2 : 1);

const FAMILIES: Family[] = [
  {
    kinds: ['line2', 'line3'],
    corners: places('- +'),
    middles: lists('01'),
    faces: [],
    simplex: 0,
    has: hasProduct,
  },
  {
    kinds: ['tri3', 'tri6'],
    corners: places('00 +0 0+'),
    middles: lists('01 12 20'),
    faces: lists('01 12 20'),
    simplex: 2,
    has: hasDegree,
  },
  {
    kinds: ['quad4', 'quad8', 'quad9'],
    corners: places('-- +- ++ -+'),
    middles: lists('01 12 23 30 0123'),
    faces: lists('01 12 23 30'),
    simplex: 0,
    has: hasProduct,
  },
  {
    kinds: ['tet4', 'tet10'],
    corners: places('000 +00 0+0 00+'),
    middles: lists('01 12 20 03 13 23'),
    faces: lists('021 013 123 203'),
    simplex: 3,
    has: hasDegree,
  },
  {
    kinds: ['wedge6', 'wedge15'],
    corners: places('00- +0- 0+- 00+ +0+ 0++'),
    middles: lists('01 12 20 34 45 53 03 14 25'),
    faces: lists('021 345 0143 1254 2035'),
    simplex: 2,
    has: ([x, y, z], nodes) => (nodes === 6 ? x + y < 2 && z < 2 : x + y < 3 && x + y + z < 4),
  },
  {
    // A brick whose top face has shrunk to its apex.
    kinds: ['pyramid5'],
    corners: places('--- +-- ++- -+- 00+'),
    middles: [],
    faces: lists('0321 014 124 234 304'),
    simplex: 0,
    has: ([x, y, z]) => x < 2 && y < 2 && (x + y ? z === 1 : z < 2),
  },
  {
    kinds: ['hex8', 'hex20', 'hex27'],
    corners: places('--- +-- ++- -+- --+ +-+ +++ -++'),
    middles: lists('01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 3267 0123 4567 01234567'),
    faces: lists('0321 4567 0154 1265 2376 3047'),
    simplex: 0,
    has: hasProduct,
  },
];

const nodeCountOf = (kind: CellKind): number => Number(/\d+/.exec(kind));

function product<T>(factors: readonly (readonly T[])[]): T[][] {
  return factors.reduce<T[][]>(
    (all, factor) => factor.flatMap((last) => all.map((first) => [...first, last])),
    [[]],
  );
}

type Points = { at: number[]; weight: number }[];

const onLine = (count: number): Points =>
  gauss(count).map(({ place, weight }) => ({ at: [2 * place - 1], weight: 2 * weight }));

function onSimplex(dimension: number, count: number): Points {
  if (!dimension) return [{ at: [], weight: 1 }];
  return gauss(count + (dimension > 1 ? 1 : 0)).flatMap(({ place, weight }) =>
    onSimplex(dimension - 1, count).map((rest) => ({
      at: [place, ...rest.at.map((value) => value * (1 - place))],
      weight: weight * rest.weight * (1 - place) ** (dimension - 1),
    })),
  );
}

/** The symmetric rules of first and second degree. */
function fewOnSimplex(dimension: number, degree: number): Points {
  const size = dimension === 2 ? 1 / 2 : 1 / 6;
  const centre = 1 / (dimension + 1);
  if (degree === 1) return [{ at: Array(dimension).fill(centre), weight: size }];
  const low = centre * (1 - 1 / Math.sqrt(dimension + 2));
  return Array.from({ length: dimension + 1 }, (_, corner) => ({
    at: Array.from({ length: dimension }, (_, i) => (i + 1 === corner ? 1 - dimension * low : low)),
    weight: size * centre,
  }));
}

/** A kind of cell in its natural coordinates. */
export class ReferenceCell {
  readonly dimension: number;
  readonly nodes: Natural[];
  /** The kind of its corners alone, which are its first nodes. */
  readonly linear: CellKind;
  readonly cornerCount: number;
  readonly order: 1 | 2;
  /** For each node after the corners, those that it lies between. */
  readonly middles: number[][];
  readonly centre: Natural;
  /** Seen from outside, their corners run anticlockwise. */
  readonly faces: { kind: CellKind; nodes: number[] }[];
  /** The order of nodes that turns a cell inside out, or back. */
  readonly mirror: number[];
  /** It integrates the mass and the volume. */
  readonly fineRule: CellRule;
  /** The usual full rule for the stiffness. */
  readonly rule: CellRule;
  private readonly powers: number[][];
  private readonly coefficients: Matrix;

  constructor(
    readonly kind: CellKind,
    private readonly family: Family,
  ) {
    const { corners, kinds, simplex } = family;
    const count = nodeCountOf(kind);
    const mean = (nodes: number[]): Natural =>
      mixed(
        nodes.map(() => 1 / nodes.length),
        nodes.map((i) => [...corners[i]]),
      );
    const dimension = (this.dimension = corners[0].length);
    [this.linear, this.cornerCount] = [kinds[0], corners.length];
    this.middles = family.middles.slice(0, count - corners.length);
    this.nodes = [...corners, ...this.middles.map(mean)];
    this.centre = mean([...corners.keys()]);
    const find = (at: Natural): number =>
      this.nodes.findIndex((node) => node.every((value, i) => Math.abs(value - at[i]) < 1e-9));
    this.mirror = this.nodes.map(([x, y, ...z]) => find(dimension > 1 ? [y, x, ...z] : [-x]));
    this.faces = family.faces.map((face) => {
      const own = FAMILIES.find(
        (other) => other.corners[0].length === dimension - 1 && other.corners.length === face.length,
      )!;
      const middles = own.middles.map((between) => find(mean(between.map((i) => face[i]))));
      const nodes = [...face, ...middles.filter((node) => node >= 0)];
      return { kind: own.kinds.find((other) => nodeCountOf(other) === nodes.length)!, nodes };
    });

    this.powers = product(Array(dimension).fill([0, 1, 2]) as number[][]).filter((powers) =>
      family.has(powers, count),
    );
    this.coefficients = solved(
      this.nodes.map((at) => this.terms(at)),
      diagonalMatrix(this.nodes.map(() => 1)),
    );
    const order = (this.order = count > corners.length ? 2 : 1);
    this.fineRule = this.productRule(onSimplex(simplex, order + 1), kind === 'pyramid5' ? 3 : order + 1);
    this.rule = this.productRule(
      simplex ? fewOnSimplex(simplex, simplex < dimension ? 2 : order) : onSimplex(0, 0),
      order + 1,
    );
  }

  /** Exact for the degree 2·count − 1. */
  ruleOf(count: number): CellRule {
    return this.productRule(onSimplex(this.family.simplex, count), count);
  }

  shapeAt(at: Natural): ShapeFunctions {
    return {
      values: mixed(this.terms(at), this.coefficients),
      slopes: at.map((_, by) => mixed(this.terms(at, by), this.coefficients)),
    };
  }

  /** A point of the cell near to one that may lie outside. */
  within(at: Natural): Natural {
    const { simplex } = this.family;
    const bounded = at.map((value, i) => Math.min(Math.max(value || 0, i < simplex ? 0 : -1), 1));
    const excess = Math.max(total(bounded.slice(0, simplex)), 1);
    return bounded.map((value, i) => (i < simplex ? value / excess : value));
  }

  private productRule(onItsSimplex: Points, count: number): CellRule {
    const lines = Array.from({ length: this.dimension - this.family.simplex }, () => onLine(count));
    return product([onItsSimplex, ...lines]).map((parts) => {
      const at = parts.flatMap((part) => part.at);
      return { at, weight: parts.reduce((weight, part) => weight * part.weight, 1), ...this.shapeAt(at) };
    });
  }

  /** The terms of the shape functions, or their derivatives `by` a natural coordinate. */
  private terms(at: Natural, by = -1): number[] {
    const from = this.kind === 'pyramid5' ? [at[0], at[1], at[2] - 1] : at;
    return this.powers.map((powers) =>
      powers.reduce(
        (term, power, i) => term * (i === by ? power && power * from[i] ** (power - 1) : from[i] ** power),
        1,
      ),
    );
  }
}

const known = new Map<CellKind, ReferenceCell>();

export function referenceCell(kind: CellKind): ReferenceCell {
  if (!known.has(kind))
    known.set(
      kind,
      new ReferenceCell(
        kind,
        FAMILIES.find(({ kinds }) => kinds.includes(kind))!,
      ),
    );
  return known.get(kind)!;
}
