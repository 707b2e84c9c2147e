import { useCallback, useMemo, type JSX } from 'react';
import { material } from '../../model/schema/materials.js';
import { scopeOf } from '../document/scope.js';
import { useDocument } from '../document/store.js';
import { Curves } from '../plots/Curves.js';
import { INKS, MARGIN, frameOf, type Drawing } from '../plots/figure.js';
import { useTheme } from '../shell/theme.js';
import { wordsOf } from '../widgets/format.js';
import { given } from './likeness.js';
import { tensionTestsOf, type TensionTests } from './tension-tests.js';

const TEST_INKS = ['blue', 'orange', 'green'] as const;

function Chart({ stretches, unit, curves }: TensionTests): JSX.Element {
  const theme = useTheme((state) => state.theme);
  const draw = useCallback(
    (width: number, height: number): Drawing => ({
      data: curves.map(({ stresses }, i) => ({
        x: stretches,
        y: stresses,
        mode: 'lines',
        line: { color: INKS[theme][TEST_INKS[i]], width: 1.6 },
      })),
      layout: {
        ...frameOf(theme, width, height, { zeroline: false }, {}),
        margin: { ...MARGIN, l: 34, r: 10 },
      },
    }),
    [stretches, curves, theme],
  );
  return (
    <figure className="material-curves" aria-label="Stress against stretch">
      <figcaption title="Force per area as drawn, without heat or viscosity">
        <strong>Nominal stress</strong> <span className="muted">{unit}, by stretch</span>
      </figcaption>
      <div className="curves">
        <Curves key={unit} draw={draw} />
      </div>
      <p className="muted">
        {curves.map(({ test }, i) => (
          <span key={test}>
            <i style={{ background: INKS[theme][TEST_INKS[i]] }} />
            {wordsOf(test)}
          </span>
        ))}
      </p>
    </figure>
  );
}

/** How a material, as it is written, answers the three tests by which rubber is measured. An invalid one has no plot. */
export function MaterialCurves({ value }: { value: unknown }): JSX.Element | undefined {
  const parameters = useDocument(({ document }) => document?.parameters);
  const tests = useMemo(
    () => given(material, value, scopeOf(parameters), tensionTestsOf),
    [value, parameters],
  );
  return tests && <Chart {...tests} />;
}
