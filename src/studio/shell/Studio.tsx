import { Suspense, lazy, useSyncExternalStore, type JSX } from 'react';
import { FileDrop } from '../keeping/FileDrop.js';
import { useLesson } from '../lesson/store.js';
import { Boundary } from '../widgets/Boundary.js';
import { Dialog } from '../widgets/Dialog.js';
import { showDialog, useDialog } from './dialogs.js';
import { Header } from './Header.js';
import { NarrowLayout, WideLayout } from './layouts.js';
import { NoticeBar } from './NoticeBar.js';
import './shell.css';

const Presenter = lazy(async () => ({ default: (await import('../presenter/Presenter.js')).Presenter }));

const narrow = matchMedia('(max-width: 899px)');

function watchWidth(changed: () => void): () => void {
  narrow.addEventListener('change', changed);
  return () => narrow.removeEventListener('change', changed);
}

function OpenDialog(): JSX.Element | undefined {
  const open = useDialog((dialog) => dialog.open);
  return (
    open && (
      <Dialog title={open.title} key={open.title} onClose={() => showDialog(undefined)}>
        <Boundary name="This dialog">
          <Suspense>
            <open.Content />
          </Suspense>
        </Boundary>
      </Dialog>
    )
  );
}

export function Studio(): JSX.Element {
  const isNarrow = useSyncExternalStore(watchWidth, () => narrow.matches);
  const isPresenting = useLesson((lesson) => lesson.isPresenting);
  return (
    <div className="studio">
      {!isPresenting && <Header />}
      <NoticeBar />
      {isPresenting ? (
        <Boundary name="The presenter view">
          <Suspense>
            <Presenter />
          </Suspense>
        </Boundary>
      ) : (
        <main>{isNarrow ? <NarrowLayout /> : <WideLayout />}</main>
      )}
      <OpenDialog />
      <FileDrop />
    </div>
  );
}
