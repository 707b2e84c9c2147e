// The names of plots in links and lessons, as docs/comparing.md lists them. An option may follow a colon.

/** All but the plots of sensors and states, which are `sensors.<name>`. */
export const PLOT_KINDS = [
  'energy',
  'error',
  'linear',
  'angular',
  'constraints',
  'path',
  'factor',
  'step',
  'journal',
  'orbit',
  'phase',
  'spectrum',
  'convergence',
  'scheme',
];

/**
 * A plot's name with each sensor or state in it changed. The `known` ones settle where a name ends, since it may
 * have a colon or a dot of its own.
 */
export function mapSensors(
  plot: string,
  known: readonly string[],
  change: (sensor: string) => string,
): string {
  const before = (ending: RegExp, text: string): string => {
    const sensor = known.includes(text) ? text : text.replace(ending, '');
    return change(sensor) + text.slice(sensor.length);
  };
  const [, kind, rest] = /^(sensors\.|orbit:|phase:|spectrum:|convergence:\w*,)(.+)$/s.exec(plot) ?? [];
  if (!kind) return plot;
  if (kind === 'sensors.') return kind + before(/:[^:]*$/, rest);
  const signals = kind === 'phase:' || kind === 'orbit:' ? rest.split(',') : [rest];
  return kind + signals.map((signal) => before(/\.[xyz]$/, signal)).join();
}

export function sensorsOf(plot: string, known: readonly string[]): string[] {
  const found: string[] = [];
  mapSensors(plot, known, (sensor) => (found.push(sensor), sensor));
  return found;
}
