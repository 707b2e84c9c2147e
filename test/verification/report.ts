import { differenceOf, fails, type Benchmark, type Comparison } from './benchmark.js';

export interface Outcome extends Benchmark {
  comparisons: Comparison[];
}

export interface Chapter {
  title: string;
  outcomes: Outcome[];
}

const INTRODUCTION = `# Verification

<!-- Written by \`npm run verify\` from test/verification. -->

Each row sets a result of Lithe beside a value from outside it. \`npm run verify\` runs the models, writes this page, and
fails if a difference exceeds its tolerance.

- A difference is a share of the reference, or of the scale that its row gives. Between vectors it is the distance.
- **Second hand** means that the value was read in the public repository named, and not in the publication.
- **Computed** means that the governing equations were solved for this project by other means, without Lithe's code.
- Units are SI unless a row says otherwise. A named example is in the gallery, and in \`public/examples\`.`;

const ADDING = `## Adding a benchmark

Add an entry to a file of \`test/verification/families\`, or add a file and list it in \`families.ts\`. An entry states its
problem and its source, and its \`compare\` runs a model and returns the rows. One that names an \`example\` is also that
example's test in \`npm test\`.`;

const DIGITS = 6;
/** Below this share of its scale, a number is rounding error. */
const ROUNDING = 1e-12;

const figure = (value: number, digits: number): string => {
  const rounded = Number(value.toPrecision(digits));
  return (rounded && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded)).replaceAll(
    '-',
    '−',
  );
};

function figures(value: number | number[]): string {
  if (!Array.isArray(value)) return figure(value, DIGITS);
  const least = ROUNDING * Math.hypot(...value);
  return `(${value.map((part) => figure(Math.abs(part) < least ? 0 : part, DIGITS)).join(', ')})`;
}

const share = (value: number): string => (value < 1e-5 ? figure(value, 1) : `${figure(100 * value, 2)} %`);

const table = (header: string[], rows: string[][]): string =>
  [header, header.map((_, i) => (i ? '--:' : '---')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');

function rowOf(comparison: Comparison): string[] {
  const { quantity, reference, ours, tolerance, scale } = comparison;
  const difference =
    share(differenceOf(comparison)) + (scale && scale !== 1 ? ` of ${figure(scale, 4)}` : '');
  return [
    quantity,
    figures(reference),
    figures(ours),
    fails(comparison) ? `**${difference}, fails**` : difference,
    share(tolerance),
  ];
}

const sectionOf = ({ title, problem, example, source, comparisons }: Outcome): string[] => [
  `### ${title}`,
  example ? `${problem} Example: \`${example}\`.` : problem,
  `Reference: ${source}`,
  table(['Quantity', 'Reference', 'Lithe', 'Difference', 'Tolerance'], comparisons.map(rowOf)),
];

function summaryOf({ title, outcomes }: Chapter): string[] {
  const comparisons = outcomes.flatMap((outcome) => outcome.comparisons);
  return [
    `[${title}](#${title.toLowerCase().replaceAll(' ', '-')})`,
    String(outcomes.length),
    `${comparisons.filter((comparison) => !fails(comparison)).length} of ${comparisons.length}`,
    share(Math.max(...comparisons.map(differenceOf))),
  ];
}

/** The text of docs/verification.md. */
export const report = (chapters: Chapter[]): string =>
  [
    INTRODUCTION,
    table(['Family', 'Benchmarks', 'Rows within tolerance', 'Largest difference'], chapters.map(summaryOf)),
    ...chapters.flatMap(({ title, outcomes }) => [`## ${title}`, ...outcomes.flatMap(sectionOf)]),
    ADDING,
  ].join('\n\n');
