import { useMemo, type JSX } from 'react';
import { JOURNAL_PHASES } from '../../../results/history.js';
import { Choice, type CardProps } from '../Card.js';
import { OrbitPlot, type OrbitClass } from '../OrbitPlot.js';
import { columnOf, timesOf } from '../traces.js';

const [flight, impact, rolling] = JOURNAL_PHASES.map((phase) =>
  phase.replace(/^./, (first) => first.toUpperCase()),
);

const PHASES: OrbitClass[] = [
  { label: flight, ink: 'blue' },
  { label: impact, ink: 'red', isMarked: true },
  { label: rolling, ink: 'green' },
];

/** The centre of a journal within its clearance, as its bearing sees it. The option is the journal. */
export function JournalCard({ runs, option, choose, span }: CardProps): JSX.Element {
  const { labels, label, orbits, circle } = useMemo(() => {
    const all = runs.flatMap((run) =>
      (run.recording.outline.history.journals ?? []).map((own) => ({ run, ...own })),
    );
    const labels = [...new Set(all.map((journal) => journal.label))];
    const label = labels.find((each) => each === option) ?? labels[0];
    const shown = all.filter((journal) => journal.label === label);
    const orbits = shown.map(({ run, column }) => {
      const [x, y, classes] = [0, 1, 2].map((i) => columnOf(run.recording, column + i, span));
      // Compared runs are told apart by their own colours.
      return { run, x, y, times: timesOf(run.recording, span), ...(runs.length === 1 && { classes }) };
    });
    return {
      labels,
      label,
      orbits,
      circle: shown[0] && { centre: [0, 0] as [number, number], radius: shown[0].clearance },
    };
  }, [runs, option, span]);
  return (
    <OrbitPlot
      title={label === undefined ? 'Journal' : `${label}: journal`}
      orbits={orbits}
      circle={circle}
      classes={runs.length === 1 ? PHASES : undefined}
    >
      {labels.length > 1 && (
        <span>
          <Choice
            label="Journal"
            value={label}
            options={labels.map((each) => [each, each])}
            onChange={choose}
          />
        </span>
      )}
    </OrbitPlot>
  );
}
