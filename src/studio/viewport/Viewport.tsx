import { useFrame, useStore } from '@react-three/fiber';
import { Suspense, lazy, memo, useEffect, useRef, type JSX } from 'react';
import { setConsoleFunction } from 'three';
import { useLesson } from '../lesson/store.js';
import { useStandIn } from '../run/stand-in.js';
import { useRun } from '../run/store.js';
import { lazyPanel } from '../shell/first-picture.js';
import { usePlayback } from '../timeline/playback.js';
import { Canvas } from './Canvas.js';
import { Director } from './director.js';
import { Compass } from './overlays/Compass.js';
import { Legend } from './overlays/Legend.js';
import { Toolbar } from './overlays/Toolbar.js';
import { Recovering } from './Recovering.js';
import { useCameraReport, useView } from './store.js';
import './viewport.css';

const Tools = lazyPanel<object>(async () => (await import('../tools/Tools.js')).Tools);
const RunLegend = lazyPanel<object>(async () => (await import('../compare/RunLegend.js')).RunLegend);
const Progress = lazy(async () => ({ default: (await import('../reduction/Progress.js')).Progress }));
const AloneBar = lazyPanel<object>(async () => (await import('../reduction/AloneBar.js')).AloneBar);

// @react-three/fiber 9 makes a THREE.Clock, whose deprecation nobody but its authors can act on.
setConsoleFunction((level, message, ...details) => {
  if (!message.startsWith('THREE.Clock:')) console[level](message, ...details);
});

function Content(): null {
  const store = useStore();
  const director = useRef<Director>(undefined);
  useEffect(() => {
    const made = (director.current = new Director(store.getState()));
    return () => made.dispose();
  }, [store]);
  // With a priority, the rendering is left to the director, which can then catch what fails in it.
  useFrame((state, seconds) => director.current?.update(state, seconds), 1);
  return null;
}

const Scene = memo(function Scene(): JSX.Element {
  return (
    <Canvas label="The model in motion">
      <Content />
    </Canvas>
  );
});

export function Viewport(): JSX.Element {
  const isStarting = useRun((run) => run.isStarting);
  const hasRun = useRun((run) => run.recording !== undefined);
  const hasCamera = useCameraReport((camera) => camera.pixelsPerMetre > 0);
  const isHeld = usePlayback((playback) => playback.isHeld);
  const isPresenting = useLesson((lesson) => lesson.isPresenting);
  const namesRuns = useRun(({ runs }) => runs.length > 1 || runs.some(({ isPinned }) => isPinned));
  const isReducing = useRun((run) => run.reducing !== undefined);
  const isAlone = useStandIn(({ alone }) => alone !== undefined);
  const crash = useView((view) => view.crash);
  return (
    <section className="viewport" aria-label="Viewport" aria-busy={isStarting && hasRun && !isHeld}>
      <Scene />
      <Recovering name="The controls of the viewport">
        <Suspense>{isAlone ? <AloneBar /> : !isPresenting && <Tools />}</Suspense>
        <Suspense>{namesRuns && hasCamera && !isHeld && <RunLegend />}</Suspense>
        {hasCamera && <Toolbar />}
        {hasRun && <Legend />}
        {hasCamera && <Compass />}
        <Suspense>{isReducing && <Progress />}</Suspense>
      </Recovering>
      {crash !== undefined && (
        <p className="empty" role="alert">
          This model cannot be drawn ({crash}). It is unharmed: undo, or change it, and the view comes back.
        </p>
      )}
    </section>
  );
}
