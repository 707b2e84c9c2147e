import { createRoot, type ReconcilerRoot } from '@react-three/fiber';
import { useLayoutEffect, useRef, useState, type JSX, type ReactNode } from 'react';

/**
 * A canvas that fills its parent, with a parallel camera, and is drawn on demand. Fiber's own `Canvas` registers
 * every class of three.js, which would put them all in the script before the first picture.
 */
export function Canvas({ label, children }: { label: string; children: ReactNode }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<{ error: unknown }>();
  if (failure) throw failure.error;

  useLayoutEffect(() => {
    const parent = holder.current!;
    const canvas = parent.appendChild(document.createElement('canvas'));
    let root: ReconcilerRoot<HTMLCanvasElement> | undefined;
    const observer = new ResizeObserver(() => {
      const { width, height, top, left } = parent.getBoundingClientRect();
      if (!width || !height) return;
      root ??= createRoot(canvas);
      root
        .configure({
          orthographic: true,
          flat: true,
          frameloop: 'demand',
          size: { width, height, top, left },
        })
        .then((ready) => ready.render(children))
        .catch((error: unknown) => setFailure({ error }));
    });
    observer.observe(parent);
    return () => {
      observer.disconnect();
      root?.unmount();
      canvas.remove();
    };
  }, [children]);

  return <div ref={holder} className="canvas" role="img" aria-label={label} />;
}
