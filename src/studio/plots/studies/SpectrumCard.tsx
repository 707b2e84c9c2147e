import { useMemo, type JSX } from 'react';
import { peakOf, spectrumOf, type Spectrum } from '../../../results/spectrum.js';
import { soundRuns } from '../../run/store.js';
import { formatNumber } from '../../widgets/format.js';
import { Card, Choice, Finding, decadesOf, type CardProps, type Graph } from '../Card.js';
import type { Curve } from '../decimate.js';
import { signalNamed, signalsOf, timesOf, valuesOf } from '../traces.js';

const DECADES = 7;
/** Neighbouring frequencies within this ratio share a pixel. */
const PIXEL = 1.005;

/** The highest point under each pixel of a logarithmic axis, from one cycle in the whole `duration`. */
function crestsOf({ frequencies, amplitudes }: Spectrum, duration: number): Curve {
  const curve: Curve = { x: [], y: [] };
  let edge = 0;
  frequencies.forEach((frequency, k) => {
    if (frequency * duration < 1) return;
    const isNew = frequency >= edge;
    if (isNew) edge = frequency * PIXEL;
    else if (amplitudes[k] <= curve.y.at(-1)!) return;
    const at = curve.x.length - Number(!isNew);
    [curve.x[at], curve.y[at]] = [frequency, amplitudes[k]];
  });
  return curve;
}

/** The amplitude spectrum of a signal, over the stretch of time that the plots show. */
export function SpectrumCard({ runs, option, choose, span }: CardProps): JSX.Element {
  const { recording } = runs[0];
  const signal = signalNamed(recording, option);
  const name = signal?.name ?? '';
  const { traces, graph } = useMemo(() => {
    const traces = runs.flatMap((run) => {
      const [times, values] = [timesOf(run.recording, span), valuesOf(run.recording, name, span)];
      if (!values.length) return [];
      const spectrum = spectrumOf(times, values);
      return { run, ...crestsOf(spectrum, times.at(-1)! - times[0]), peak: peakOf(spectrum) };
    });
    const sound = soundRuns(runs);
    const graph: Graph = {
      traces,
      x: { ...decadesOf(traces, 'x'), suffix: ' Hz' },
      y: decadesOf(
        traces.filter(({ run }) => sound.includes(run)),
        'y',
        DECADES,
      ),
    };
    return { traces, graph };
  }, [runs, name, span]);
  if (!signal) return <Card title="Spectrum" graph="Add a sensor to see its spectrum." />;
  const options = signalsOf(recording.outline.history).map((each) => [each.name, each.name] as const);
  const caption = (
    <>
      <span className="muted">{signal.unit}</span>
      <Choice label="Signal" value={name} options={options} onChange={choose} />
    </>
  );
  return (
    <Card title="Spectrum" caption={caption} graph={graph}>
      <span className="muted">Highest peak</span>
      {traces.map(({ run, peak }) => (
        <Finding key={run.ink} run={run}>
          {peak ? `${formatNumber(peak.frequency)} Hz` : 'none'}
        </Finding>
      ))}
    </Card>
  );
}
