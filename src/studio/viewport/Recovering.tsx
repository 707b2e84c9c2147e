import { useEffect, useState, type JSX, type ReactNode } from 'react';
import { useDocument } from '../document/store.js';
import { Boundary } from '../widgets/Boundary.js';

/** A boundary that tries again at the next edit, which may have taken away what failed. */
export function Recovering({ name, children }: { name: string; children: ReactNode }): JSX.Element {
  const [{ attempt, hasFailed }, setState] = useState({ attempt: 0, hasFailed: false });
  useEffect(() => {
    if (!hasFailed) return undefined;
    return useDocument.subscribe(() => setState({ attempt: attempt + 1, hasFailed: false }));
  }, [attempt, hasFailed]);
  return (
    <Boundary key={attempt} name={name} onError={() => setState({ attempt, hasFailed: true })}>
      {children}
    </Boundary>
  );
}
