import { Canvas, useFrame, useStore } from '@react-three/fiber';
import { memo, useEffect, useRef, type JSX } from 'react';
import { setConsoleFunction } from 'three';
import { useRun } from '../run/store.js';
import { Director } from './director.js';
import { Compass } from './overlays/Compass.js';
import { Legend } from './overlays/Legend.js';
import { Toolbar } from './overlays/Toolbar.js';
import './viewport.css';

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
  useFrame((state, seconds) => director.current?.update(state, seconds));
  return null;
}

const Scene = memo(function Scene(): JSX.Element {
  return (
    <Canvas orthographic flat frameloop="demand" role="img" aria-label="The model in motion">
      <Content />
    </Canvas>
  );
});

export function Viewport(): JSX.Element {
  const isStarting = useRun((run) => run.isStarting);
  const hasRun = useRun((run) => run.recording !== undefined);
  return (
    <section className="viewport" aria-label="Viewport" aria-busy={isStarting}>
      <Scene />
      {hasRun && (
        <>
          <Toolbar />
          <Legend />
          <Compass />
        </>
      )}
    </section>
  );
}
