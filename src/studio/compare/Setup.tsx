import { Plus, X } from 'lucide-react';
import { useState, type JSX } from 'react';
import { MOST_RUNS } from '../../model/limits.js';
import type { ComparedRun } from '../../model/schema/comparison.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { setValue } from '../document/edits.js';
import { valueAt } from '../document/paths.js';
import { edit, useDocument } from '../document/store.js';
import { ProblemList } from '../run/ProblemList.js';
import { useStandIn } from '../run/stand-in.js';
import { useRun } from '../run/store.js';
import { showDialog } from '../shell/dialogs.js';
import { factorsOf, isVaried, nextRun, runsVarying, withSetting, type Factor } from './factors.js';
import { setLayout } from './layout.js';
import { RunRow } from './RunRow.js';
import { useComparing } from './store.js';
import { useRuns } from './use-runs.js';
import './compare.css';

const LAYOUTS = [
  ['overlaid', 'Overlaid'],
  ['side-by-side', 'Side by side'],
] as const;

const keyOf = ({ path }: Factor): string => path.join('.');

/** Each control takes the place of the one that was used before it, and so takes its focus. */
const takeFocus = (element: HTMLElement | null): void =>
  void (element?.closest('.comparison-form')?.contains(document.activeElement) || element?.focus());

function setRuns(runs: ComparedRun[]): void {
  const { layout } = useComparing.getState();
  const name = runs.length ? 'Change the comparison' : 'Stop comparing';
  edit({ ...setValue(['comparison'], runs.length ? { layout, runs } : undefined), name });
}

function FirstChoice({ document, factors }: { document: ModelDocument; factors: Factor[] }): JSX.Element {
  return (
    <>
      <p className="muted">
        {factors.length
          ? 'Solve the model several times at once. What should differ between the runs?'
          : 'This analysis has no integrator or step to vary. Add a parameter to the model, and compare its values here.'}
      </p>
      {(['analysis', 'parameters'] as const).map((group) => {
        const offered = factors.filter(({ path }) => path[0] === group);
        const title = group === 'analysis' ? 'Solver' : 'Parameter';
        return (
          offered.length > 0 && (
            <div key={group} className="factors" role="group" aria-label={title}>
              <span className="muted">{title}</span>
              <div>
                {offered.map((factor) => (
                  <button
                    key={keyOf(factor)}
                    ref={takeFocus}
                    data-autofocus
                    type="button"
                    className="button outlined"
                    onClick={() => setRuns(runsVarying(factor, document))}
                  >
                    <span>{factor.label}</span>
                  </button>
                ))}
              </div>
            </div>
          )
        );
      })}
    </>
  );
}

function RunTable({ runs, factors }: { runs: ComparedRun[]; factors: Factor[] }): JSX.Element {
  const shown = useRuns();
  const layout = useComparing((state) => state.layout);
  // A column stays while its cells are empty.
  const [kept, setKept] = useState(() => factors.filter((factor) => isVaried(factor, runs)).map(keyOf));
  const columns = factors.filter((factor) => isVaried(factor, runs) || kept.includes(keyOf(factor)));
  const others = factors.filter((factor) => !columns.includes(factor));
  const common = useRun((run) => run.problems);
  const problems = common.length ? common : shown.flatMap((run) => run.problems);
  function drop(factor: Factor): void {
    setKept(kept.filter((key) => key !== keyOf(factor)));
    setRuns(runs.map((run) => withSetting(run, factor, undefined)));
  }
  return (
    <>
      <div className="run-table">
        <table>
          <thead>
            <tr>
              <td />
              {columns.map((factor) => (
                <th key={keyOf(factor)} scope="col">
                  {factor.label}
                  {columns.length > 1 && (
                    <button
                      type="button"
                      className="button"
                      aria-label={`Stop varying ${factor.label}`}
                      title="Use the model’s value in every run"
                      onClick={() => drop(factor)}
                    >
                      <X aria-hidden />
                    </button>
                  )}
                </th>
              ))}
              <th scope="col">Label</th>
              <td colSpan={2} />
            </tr>
          </thead>
          <tbody>
            {runs.map((run, index) => (
              <RunRow
                key={index}
                run={run}
                index={index}
                shown={shown[index]}
                factors={columns}
                onChange={(changed) => setRuns(runs.toSpliced(index, 1, ...(changed ? [changed] : [])))}
              />
            ))}
          </tbody>
        </table>
      </div>
      <div className="run-actions">
        <button
          type="button"
          className="button"
          disabled={runs.length >= MOST_RUNS}
          title={`At most ${MOST_RUNS} runs`}
          onClick={() => setRuns([...runs, nextRun(runs, columns)])}
        >
          <Plus aria-hidden />
          <span>Add a run</span>
        </button>
        {others.length > 0 && (
          <select
            className="field"
            aria-label="Also vary"
            value=""
            onChange={({ target }) => setKept([...kept, target.value])}
          >
            <option value="">Also vary…</option>
            {others.map((factor) => (
              <option key={keyOf(factor)} value={keyOf(factor)}>
                {factor.label}
              </option>
            ))}
          </select>
        )}
        <span className="spacer" />
        <div role="group" aria-label="Layout">
          {LAYOUTS.map(([value, text]) => (
            <button
              key={value}
              type="button"
              className="button"
              aria-pressed={layout === value}
              onClick={() => setLayout(value)}
            >
              <span>{text}</span>
            </button>
          ))}
        </div>
      </div>
      {problems.length > 0 && (
        <div className="row-problem" role="alert">
          <ProblemList problems={problems} />
        </div>
      )}
      <footer>
        <button type="button" className="button" onClick={() => setRuns([])}>
          Stop comparing
        </button>
        <button
          ref={takeFocus}
          data-autofocus
          type="button"
          className="button confirm"
          onClick={() => showDialog(undefined)}
        >
          Done
        </button>
      </footer>
    </>
  );
}

/** Edits the document's comparison. Every change is solved at once, behind the dialog. */
export function Setup(): JSX.Element | undefined {
  const document = useDocument((state) => state.document);
  const model = useRun((run) => run.model);
  const isStoodIn = useStandIn((standIn) => standIn.document !== undefined);
  const isReplaced = useComparing((state) => state.shown !== undefined);
  if (!document) return undefined;
  const listed = valueAt(document, ['comparison', 'runs']);
  const runs: ComparedRun[] = Array.isArray(listed) ? listed : [];
  const factors = factorsOf(document, runs, model);
  return (
    <div className="form dialog-form comparison-form">
      {(isStoodIn || isReplaced) && (
        <p className="muted">
          A lesson is showing runs of its own. These are the model’s, which return when it ends.
        </p>
      )}
      {runs.length ? (
        <RunTable runs={runs} factors={factors} />
      ) : (
        <FirstChoice document={document} factors={factors} />
      )}
    </div>
  );
}
