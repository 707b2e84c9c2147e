import { Suspense, useEffect, type JSX } from 'react';
import { useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { giveUpOnPicture, lazyPanel } from '../shell/first-picture.js';
import './inspector.css';

// They bring the schema and the Markdown parser with them.
const Panels = lazyPanel<object>(async () => (await import('./Panels.js')).Panels);

export function Inspector(): JSX.Element | null {
  const isOpen = useDocument(({ document }) => document !== undefined);
  const hasNoRun = useRun(({ isStarting, recording }) => !isStarting && !recording);
  // An empty or invalid model gives no picture to wait for.
  useEffect(() => {
    if (isOpen && hasNoRun) giveUpOnPicture();
  }, [isOpen, hasNoRun]);
  if (!isOpen) return null;
  return (
    <aside className="inspector" aria-label="Inspector">
      <Suspense>
        <Panels />
      </Suspense>
    </aside>
  );
}
