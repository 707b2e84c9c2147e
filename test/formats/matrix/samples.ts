// A brick of 2 × 1 × 1 whose nodes are all joined by bars, with its files as other programs write them.

export const CORNERS = [
  [0, 0, 0],
  [2, 0, 0],
  [2, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
  [2, 0, 1],
  [2, 1, 1],
  [0, 1, 1],
];
export const LABELS = [31, 4, 17, 9, 120, 5, 66, 12];
export const ASCENDING = LABELS.toSorted((a, b) => a - b);
/** The order of a solver that has renumbered its equations. */
export const SOLVED = [17, 120, 4, 66, 31, 12, 9, 5];

/** The dense matrices of bars of stiffness 1000 between all points, and of masses that differ from node to node. */
export function truss(points, labels, dimension = 3) {
  const size = dimension * points.length;
  const [mass, stiffness] = [0, 1].map(() => Array.from({ length: size }, () => Array(size).fill(0)));
  points.forEach((from, i) =>
    points.forEach((to, j) => {
      const span = to.map((part, axis) => part - from[axis]);
      for (let a = 0; a < dimension; a++) {
        mass[dimension * i + a][dimension * j + a] = i === j ? 1 + labels[i] / 64 : 1 / 16;
        for (let b = 0; b < dimension && i !== j; b++) {
          const part = (1000 * (span[a] * span[b])) / Math.hypot(...span) ** 2;
          stiffness[dimension * i + a][dimension * i + b] += part;
          stiffness[dimension * i + a][dimension * j + b] -= part;
        }
      }
    }),
  );
  return { mass, stiffness };
}

export const trussIn = (order) =>
  truss(
    order.map((label) => CORNERS[LABELS.indexOf(label)]),
    order,
  );

export function denseOf({ size, rows, columns, values }) {
  const dense = Array.from({ length: size }, () => Array(size).fill(0));
  values.forEach((value, i) => (dense[rows[i]][columns[i]] = dense[columns[i]][rows[i]] = value));
  return dense;
}

export const LOWER = (i, j) => i >= j;
export const UPPER = (i, j) => i <= j;
const BOTH: typeof LOWER = () => true;

/** Column by column, counting from 1. */
const entriesOf = (dense, keeps) =>
  dense.flatMap((_, j) => dense.flatMap((row, i) => (row[j] && keeps(i, j) ? [[i + 1, j + 1, row[j]]] : [])));

const text = (lines) => `${lines.join('\n')}\n`;

export const coordinates = (dense, keeps = BOTH) =>
  text(entriesOf(dense, keeps).map(([i, j, value]) => `${i} ${j}  ${value.toExponential(16)}`));

export function matrixInput(dense, order, keeps = LOWER) {
  const named = (row) => `${order[Math.floor((row - 1) / 3)]},${((row - 1) % 3) + 1}`;
  return text(entriesOf(dense, keeps).map(([i, j, value]) => `${named(i)}, ${named(j)}, ${value}`));
}

export function market(dense, symmetry = 'symmetric') {
  const entries = entriesOf(dense, symmetry === 'general' ? BOTH : LOWER);
  return text([
    `%%MatrixMarket matrix coordinate real ${symmetry} `,
    '% A brick',
    `${dense.length} ${dense.length} ${entries.length}`,
    ...entries.map(([i, j, value]) => `${i} ${j} ${value.toExponential(16).replace('e', 'D')}`),
  ]);
}

export const marketArray = (dense, symmetry) =>
  text([
    `%%MatrixMarket matrix array real ${symmetry}`,
    `${dense.length} ${dense.length}`,
    ...dense.flatMap((_, j) => dense.slice(symmetry === 'general' ? 0 : j).map((row) => row[j])),
  ]);

/** Its rows of two digits fill their fields, and so touch. */
export function harwellBoeing(dense) {
  const entries = entriesOf(dense, LOWER);
  const starts = [...dense, []].map((_, j) => 1 + entries.filter(([, column]) => column <= j).length);
  const cards = (words, each, width) =>
    words.map(
      (word, i) => String(word).padStart(width) + ((i + 1) % each && i + 1 < words.length ? '' : '\n'),
    );
  return [
    'A brick\n0 0 0 0 1\n',
    `RSA ${dense.length} ${dense.length} ${entries.length} 0\n(I14) (12I2) (1P,3D25.16) (d25.15)\nF 1 0\n`,
    ...cards(starts, 1, 14),
    ...cards(
      entries.map(([row]) => row),
      12,
      2,
    ),
    ...cards(
      entries.map(([, , value]) => value.toExponential(16).replace('e', 'D')),
      3,
      25,
    ),
    '0.0\n',
  ].join('');
}

export const nodeVector = (order) =>
  text(['%%MatrixMarket matrix array integer general', `${order.length} 1`, ...order]);

export const equations = (order, names = ['UX', 'UY', 'UZ']) =>
  text([
    '    Matrix Eqn          Node    DOF',
    ...order.flatMap((label, i) =>
      names.map((name, k) => `  ${names.length * i + k + 1}   ${label}    ${name}  `),
    ),
  ]);

export const freedoms = (order) => text(order.flatMap((label) => [1, 2, 3].map((k) => `${label}.${k}`)));

/** Node 7 is a reference point. */
export const DECK = text([
  '*NODE',
  '7, 9., 9., 9.',
  ...LABELS.map((label, i) => [label, ...CORNERS[i]].join(', ')),
  '*ELEMENT, TYPE=C3D8',
  [1, ...LABELS].join(', '),
]);

export const NODES = text([
  'Numéro de nœud\tPosition X (mm)\tPosition Y (mm)\tPosition Z (mm)\t',
  ...LABELS.map(
    (label, i) =>
      `${label}\t${CORNERS[i].map((part) => (part ? `${part / 10}e+001`.replace('.', ',') : '0,')).join('\t')}\t`,
  ),
]);

export const ELEMENTS = text([
  'Numéro d’élément\tType d’élément\tNœuds\t',
  `3\tHex8\t${LABELS.join('\t')}\t`,
]);
