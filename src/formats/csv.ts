import { stringify } from 'csv-stringify/browser/esm/sync';
import type { Campbell, Whirl } from '../results/campbell.js';
import { HEAT_ENTRIES, LEDGER_ENTRIES, type Channel, type HistoryLayout } from '../results/history.js';
import { RIGID_MOTIONS, type Mode } from '../results/modes.js';

const titled = (name: string, unit: string): string => (unit ? `${name} [${unit}]` : name);
const byAxis = (name: string, unit: string): string[] =>
  ['x', 'y', 'z'].map((axis) => titled(`${name}.${axis}`, unit));

const timeTitleOf = ({ analysis }: HistoryLayout): string =>
  analysis === 'static' ? 'load factor' : analysis === 'arc-length' ? 'step' : 'time [s]';

const channelTitles = ({ name, unit, size }: Channel): string[] =>
  size === 3 ? byAxis(name, unit) : [titled(name, unit)];

/**
 * A name that a spreadsheet would take for a formula is marked as text.
 * A file wants the byte-order mark: without it Excel reads names and units in its own code page.
 */
const titleLine = (titles: string[], bom: boolean): string =>
  stringify([titles], { bom, escape_formulas: true, quoted_match: /[;\t]/ });

/** The first line of a history as CSV. */
export function csvHeader(layout: HistoryLayout, bom: boolean): string {
  const titles = [
    timeTitleOf(layout),
    ...LEDGER_ENTRIES.map((entry) => titled(entry, 'J')),
    ...byAxis('linearMomentum', 'kg m/s'),
    ...byAxis('angularMomentum', 'kg m²/s'),
    'constraintError',
    ...layout.sensors.flatMap(channelTitles),
    ...(layout.heat
      ? Object.entries(HEAT_ENTRIES).map(([entry, { unit }]) => titled(`heat.${entry}`, unit))
      : []),
    ...Object.keys(layout.losses ?? {}).map((entry) => titled(`losses.${entry}`, 'J')),
    ...(layout.analysis === 'arc-length' ? ['loadFactor'] : []),
    ...(layout.path ? [titled('largestDisplacement', 'm')] : []),
  ];
  return titleLine(titles, bom);
}

export const csvRow = (row: Float64Array | readonly (number | string)[]): string => `${row.join(',')}\n`;

const WHIRL_TITLES = ['rotatingFrequency [Hz]', 'growth [1/s]', 'whirl', 'waves'];
const whirlCells = ({ rotatingFrequency, growth, whirl, waves }: Whirl): (number | string)[] => [
  rotatingFrequency,
  growth,
  whirl,
  waves,
];

/** A whole table with a row for each mode at each speed. */
export function csvOfCampbell({ points }: Campbell, bom: boolean): string {
  const rows = points.flatMap(({ speed, modes }) =>
    modes.map((mode, i) => csvRow([speed, i + 1, mode.frequency, ...whirlCells(mode)])),
  );
  return titleLine(['speed [rad/s]', 'mode', 'frequency [Hz]', ...WHIRL_TITLES], bom) + rows.join('');
}

/** A whole table with a row for each mode. */
export function csvOfModes(
  { analysis, sensors }: HistoryLayout,
  modes: readonly Mode[],
  bom: boolean,
): string {
  const vibrates = analysis === 'modal';
  const channels = sensors.filter(({ name }) => modes.some((mode) => Object.hasOwn(mode.sensors, name)));
  const titles = vibrates
    ? [
        'frequency [Hz]',
        ...(modes[0]?.spin ? WHIRL_TITLES : []),
        'modalMass [kg]',
        ...RIGID_MOTIONS.map((motion) => `effectiveMass.${motion}`),
      ]
    : ['loadFactor'];
  const rows = modes.map((mode, i) => [
    i + 1,
    mode.value,
    ...(mode.spin ? whirlCells(mode.spin) : []),
    ...(vibrates ? [mode.modalMass, ...mode.effectiveMass] : []),
    ...channels.flatMap(({ name }) => mode.sensors[name]),
  ]);
  return titleLine(['mode', ...titles, ...channels.flatMap(channelTitles)], bom) + rows.map(csvRow).join('');
}
