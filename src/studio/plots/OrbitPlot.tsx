import type { Data, Shape } from 'plotly.js';
import { useCallback, useEffect, useMemo, useRef, useState, type JSX, type ReactNode } from 'react';
import { intervalOf } from '../../model/geometry/search.js';
import { RUN_INKS } from '../compare/inks.js';
import { useTheme, type Theme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import type { Graph } from './Card.js';
import type { Ink } from './catalog.js';
import { Curves } from './Curves.js';
import { Dots, type Orbit } from './Dots.js';
import { INKS, INSET, MARGIN, frameOf, type Drawing } from './figure.js';
import { equalRanges, lengthUnitOf, trailStart, visiblePoints, type Circle } from './orbit.js';

/** A path in metres. */
export interface ClassedOrbit extends Orbit {
  /** For each point, its index in the plot's `classes`. The line to a point has that point's colour. */
  classes?: number[];
}

export interface OrbitClass {
  label: string;
  ink: Ink;
  /** Its points get a dot each, for what is too brief to show as a line. */
  isMarked?: boolean;
}

interface Props {
  title: string;
  /** Follows the title. */
  caption?: ReactNode;
  orbits: readonly ClassedOrbit[];
  circle?: Circle;
  classes?: readonly OrbitClass[];
  /** Follows the classes in the legend. */
  children?: ReactNode;
}

interface View extends Pick<Props, 'orbits' | 'circle' | 'classes'> {
  graph: Graph;
  /** Metres in a pixel. */
  pixel: number;
  theme: Theme;
}

/** The length of the bold trail behind the cursor, in heights of the plot. */
const TRAIL = 1;

function dataOf(orbit: ClassedOrbit, { classes, pixel, theme }: View, perMetre: number): Data[] {
  const kept = visiblePoints(orbit, pixel);
  const pointsOf = (indices: readonly number[]): Pick<Orbit, 'x' | 'y'> => ({
    x: indices.map((i) => perMetre * orbit.x[i]),
    y: indices.map((i) => perMetre * orbit.y[i]),
  });
  const lineOf = (indices: readonly number[], color: string, opacity: number): Data => ({
    ...pointsOf(indices),
    mode: 'lines',
    opacity,
    line: { color, width: 1.2, simplify: false },
  });
  if (!classes || !orbit.classes) return [lineOf(kept, RUN_INKS[theme][orbit.run.ink], 0.45)];
  return classes.flatMap(({ ink, isMarked }, index): Data[] => {
    const color = INKS[theme][ink];
    const isOwn = (k: number): boolean => orbit.classes![kept[k]] === index;
    // The point −1 has no place, and so breaks the line.
    const line = lineOf(
      kept.flatMap((i, k) => (isOwn(k) ? i : isOwn(k + 1) ? [-1, i] : [])),
      color,
      0.85,
    );
    if (!isMarked) return [line];
    return [
      line,
      { ...pointsOf(kept.filter((_, k) => isOwn(k))), mode: 'markers', marker: { color, size: 4 } },
    ];
  });
}

function drawingOf(view: View, width: number, height: number): Drawing {
  const { orbits, circle, graph, theme } = view;
  const [, perMetre] = lengthUnitOf(graph.y.range);
  const [across, up] = [graph.x, graph.y].map(({ range }) => ({ range: range.map((end) => perMetre * end) }));
  const [x, y, radius] = [...(circle?.centre ?? [0, 0]), circle?.radius ?? 0].map((size) => perMetre * size);
  const rim: Partial<Shape> = {
    type: 'circle',
    layer: 'between' as Shape['layer'],
    x0: x - radius,
    x1: x + radius,
    y0: y - radius,
    y1: y + radius,
    line: { color: INKS[theme].text, width: 1 },
  };
  return {
    // The first run is drawn on top.
    data: orbits.toReversed().flatMap((orbit) => dataOf(orbit, view, perMetre)),
    layout: { ...frameOf(theme, width, height, across, up), shapes: circle ? [rim] : [] },
  };
}

/** Where each orbit has just been. It lies over the curves, so that playing never redraws them. */
function Trails({ orbits, graph, pixel, theme, classes }: View): JSX.Element {
  const time = usePlayback((playback) => playback.time);
  const [[left], [bottom, top]] = [graph.x.range, graph.y.range];
  return (
    <div className="orbit-trails" style={{ inset: INSET }} aria-hidden>
      <svg>
        {orbits.map((orbit) => {
          const { times, x, y, run } = orbit;
          if (times.length < 2 || time < times[0] || time > times.at(-1)!) return undefined;
          const last = intervalOf(times, time);
          const share = (time - times[last]) / (times[last + 1] - times[last]) || 0;
          const tip = [x, y].map((values) => values[last] + share * (values[last + 1] - values[last]));
          const points = visiblePoints(orbit, pixel, [trailStart(orbit, last, TRAIL * (top - bottom)), last])
            .map((i) => [x[i], y[i]])
            .concat([tip])
            .map(
              ([across, up]) => `${((across - left) / pixel).toFixed(1)},${((top - up) / pixel).toFixed(1)}`,
            );
          const stroke = classes && orbit.classes ? INKS[theme].strong : RUN_INKS[theme][run.ink];
          return <polyline key={run.ink} points={points.join(' ')} stroke={stroke} />;
        })}
      </svg>
    </div>
  );
}

function Plane(view: View): JSX.Element {
  const { orbits, circle, classes, graph, pixel, theme } = view;
  const draw = useCallback(
    (width: number, height: number) =>
      drawingOf({ orbits, circle, classes, graph, pixel, theme }, width, height),
    [orbits, circle, classes, graph, pixel, theme],
  );
  return (
    <>
      <Curves draw={draw} />
      <Trails {...view} />
      <Dots orbits={orbits} graph={graph} />
    </>
  );
}

/** Paths in a plane, at one scale both ways, with the timeline's cursor on them. Its props should be memoized. */
export function OrbitPlot({ title, caption, orbits, circle, classes, children }: Props): JSX.Element {
  const theme = useTheme((state) => state.theme);
  const chart = useRef<HTMLDivElement>(null);
  const [[width, height], setPixels] = useState([0, 0]);
  useEffect(() => {
    const resizing = new ResizeObserver(([{ target }]) =>
      setPixels([target.clientWidth - MARGIN.l - MARGIN.r, target.clientHeight - MARGIN.t - MARGIN.b]),
    );
    resizing.observe(chart.current!);
    return () => resizing.disconnect();
  }, []);
  const graph = useMemo((): Graph | undefined => {
    if (width <= 0 || height <= 0) return undefined;
    const [x, y] = equalRanges(orbits, circle, [width, height]).map((range) => ({ range }));
    return { traces: [...orbits], x, y };
  }, [orbits, circle, width, height]);
  const pixel = graph ? (graph.y.range[1] - graph.y.range[0]) / height : 0;
  return (
    <figure className="plot of-runs" aria-label={title}>
      <figcaption>
        <strong className="ellipsis" title={title}>
          {title}
        </strong>
        <span className="muted">{graph && lengthUnitOf(graph.y.range)[0]}</span>
        {caption}
      </figcaption>
      <div ref={chart} className="chart">
        {graph && <Plane {...{ orbits, circle, classes, graph, pixel, theme }} />}
      </div>
      <div className="plot-legend">
        {classes?.map(({ label, ink }) => (
          <span key={label}>
            <i style={{ background: INKS[theme][ink] }} />
            <span className="muted">{label}</span>
          </span>
        ))}
        {children}
      </div>
    </figure>
  );
}
