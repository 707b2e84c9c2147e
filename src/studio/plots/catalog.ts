import { COLUMN, type HistoryLayout } from '../../results/history.js';

export type Ink = 'strong' | 'red' | 'green' | 'blue' | 'orange' | 'purple' | 'teal' | 'pink' | 'olive';

export interface Series {
  label: string;
  ink: Ink;
  /** The columns of the history whose sum it is. */
  columns: number[];
}

export interface Plot {
  id: string;
  /** Short, for the list of plots. A sensor's is the user's text. */
  name: string;
  title: string;
  unit: string;
  series: Series[];
  /** Zero means nothing to it, so its axis need not reach that. */
  isOffset?: boolean;
  /** Of a study, which works out curves of its own: how many cards it fills. */
  cards?: number;
}

const AXIS_INKS = ['red', 'green', 'blue'] as const;

const components = (first: number): Series[] =>
  AXIS_INKS.map((ink, axis) => ({ label: 'xyz'[axis], ink, columns: [first + axis] }));

const single = (label: string, column: number): Series[] => [{ label, ink: 'purple', columns: [column] }];

const LEDGER: Series[] = [
  { label: 'Total', ink: 'strong', columns: [COLUMN.kinetic, COLUMN.potential] },
  { label: 'Kinetic', ink: 'orange', columns: [COLUMN.kinetic] },
  { label: 'Potential', ink: 'blue', columns: [COLUMN.potential] },
  { label: 'Work', ink: 'green', columns: [COLUMN.work] },
  { label: 'Dissipated', ink: 'purple', columns: [COLUMN.dissipated] },
];

function ledgerOf({ analysis, path, heat, losses }: HistoryLayout): Series[] {
  // In equilibrium nothing is kinetic, and unless time passes nothing is dissipated.
  if (path) return LEDGER.filter(({ label }) => label === 'Potential' || label === 'Work');
  const [total, ...parts] = LEDGER.filter(({ label }) => label !== 'Kinetic' || analysis !== 'quasi-static');
  // Both are parts of what is dissipated, which they follow.
  if (losses)
    parts.push(
      { label: 'Impact', ink: 'pink', columns: [losses.impact] },
      { label: 'Friction', ink: 'olive', columns: [losses.friction] },
    );
  if (!heat) return analysis === 'quasi-static' ? parts : [total, ...parts];
  return [
    { ...total, columns: [...total.columns, heat.stored] },
    ...parts,
    { label: 'Heat', ink: 'red', columns: [heat.stored] },
    { label: 'Supplied', ink: 'teal', columns: [heat.supplied] },
  ];
}

const builtIn = (id: string, name: string, unit: string, series: Series[]): Plot => ({
  id,
  name,
  title: name,
  unit,
  series,
});

const study = (id: string, name: string, title: string, cards: number): Plot => ({
  id,
  name,
  title,
  cards,
  unit: '',
  series: [],
});

const CONVERGENCE = study(
  'convergence',
  'Convergence',
  'Refine the step or the mesh, and measure the order',
  2,
);

const STUDIES: Partial<Record<HistoryLayout['analysis'], Plot[]>> = {
  dynamic: [
    study('orbit', 'Orbit', 'The path of a point in a plane, at equal scales', 1),
    study('phase', 'Phase', 'The phase portrait of a sensor or a state', 1),
    study('spectrum', 'Spectrum', 'The frequencies in a sensor or a state', 1),
    CONVERGENCE,
    study('scheme', 'Spectral radius', 'The integrator’s numerical damping and period error', 2),
  ],
  static: [CONVERGENCE],
  'quasi-static': [CONVERGENCE],
};

const heatPlotsOf = ({ stored, supplied, entropyProduced }: NonNullable<HistoryLayout['heat']>): Plot[] => [
  builtIn('heat', 'Heat', 'J', [
    { label: 'Stored', ink: 'red', columns: [stored] },
    { label: 'Supplied', ink: 'teal', columns: [supplied] },
  ]),
  builtIn('entropy', 'Entropy', 'J/K', single('Produced', entropyProduced)),
];

/** As `normalForce2` is after "Normal force". */
const isNamedAfter = (name: string, label: string): boolean =>
  name.replace(/\d+$/, '').toLowerCase() === label.replaceAll(' ', '').toLowerCase();

/** The load against displacement. It finds its own series. */
export const PATH_PLOT = 'path';

export const JOURNAL_PLOT = 'journal';

/** Everything that can be plotted of a run. */
export function plotsOf(layout: HistoryLayout): Plot[] {
  const { sensors, analysis, path, heat, step, journals } = layout;
  return [
    ...(path ? [builtIn(PATH_PLOT, 'Load-displacement', '', [])] : []),
    builtIn('energy', 'Energy', 'J', ledgerOf(layout)),
    builtIn('error', 'Energy error', 'J', single('Unaccounted for', COLUMN.error)),
    ...sensors.map(({ name, label, unit, column, size }) => ({
      id: `sensors.${name}`,
      name,
      title: isNamedAfter(name, label)
        ? name
        : `${name}: ${label.replace(/^./, (first) => first.toLowerCase())}`,
      unit,
      isOffset: unit === 'K' || label === 'Stretch',
      series: size === 3 ? components(column) : single(label, column),
    })),
    ...(path && analysis === 'arc-length'
      ? [builtIn('factor', 'Load factor', '', single('By step', path.loadFactor))]
      : []),
    ...(heat ? heatPlotsOf(heat) : []),
    ...(step ? [builtIn('step', 'Step size', 's', single('Shortest', step))] : []),
    builtIn('linear', 'Linear momentum', 'kg·m/s', components(COLUMN.linearMomentum)),
    builtIn('angular', 'Angular momentum', 'kg·m²/s', components(COLUMN.angularMomentum)),
    builtIn('constraints', 'Constraint error', '', single('Largest', COLUMN.constraintError)),
    ...(journals ? [study(JOURNAL_PLOT, 'Journal', 'The centre of a journal within its clearance', 1)] : []),
    ...(STUDIES[analysis] ?? []),
  ];
}

export interface OpenPlot {
  /** A plot's id, which a colon and an option may follow. */
  name: string;
  plot: Plot;
  option?: string;
}

/** What these names stand for, in the order of `plots`. A name that fits none is passed over. */
export function openPlots(names: readonly string[], plots: readonly Plot[]): OpenPlot[] {
  const open = names.flatMap((name): OpenPlot[] => {
    // A sensor's name may have a colon of its own.
    const fitting = plots.filter(({ id }) => `${name}:`.startsWith(`${id}:`));
    const [plot] = fitting.sort((a, b) => b.id.length - a.id.length);
    return plot ? [{ name, plot, option: name.slice(plot.id.length + 1) || undefined }] : [];
  });
  return open.sort((a, b) => plots.indexOf(a.plot) - plots.indexOf(b.plot));
}
