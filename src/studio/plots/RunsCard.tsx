import { useMemo, type JSX } from 'react';
import { useRuns } from '../compare/use-runs.js';
import type { CardProps } from './Card.js';
import { JOURNAL_PLOT, PATH_PLOT, type OpenPlot } from './catalog.js';
import { ComparedCard } from './ComparedCard.js';
import { ComparedPath } from './ComparedPath.js';
import type { Span } from './decimate.js';
import { renamePlot } from './store.js';
import { ConvergenceCards } from './studies/ConvergenceCards.js';
import { JournalCard } from './studies/JournalCard.js';
import { OrbitCard } from './studies/OrbitCard.js';
import { PhaseCard } from './studies/PhaseCard.js';
import { SchemeCards } from './studies/SchemeCards.js';
import { SpectrumCard } from './studies/SpectrumCard.js';
import { isRecorded } from './traces.js';

const CARDS: Partial<Record<string, (props: CardProps) => JSX.Element>> = {
  [PATH_PLOT]: ComparedPath,
  [JOURNAL_PLOT]: JournalCard,
  orbit: OrbitCard,
  phase: PhaseCard,
  spectrum: SpectrumCard,
  convergence: ConvergenceCards,
  scheme: SchemeCards,
};

/** A plot with one curve for each run. */
export function RunsCard({ name, plot, option, span }: OpenPlot & { span: Span }): JSX.Element {
  const all = useRuns();
  const runs = useMemo(
    () => all.filter(isRecorded).filter(({ isHidden }) => !isHidden || all.length === 1),
    [all],
  );
  const Card = CARDS[plot.id] ?? ComparedCard;
  if (!runs.length) return <div className="plot" />;
  return (
    <Card
      runs={runs}
      plot={plot}
      option={option}
      span={span}
      choose={(to) => renamePlot(name, `${plot.id}:${to}`)}
    />
  );
}
