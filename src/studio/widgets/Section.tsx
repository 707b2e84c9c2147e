import { ChevronRight } from 'lucide-react';
import { useState, type JSX, type ReactNode } from 'react';

interface Props {
  title: string;
  /** Stands at the right of the title. */
  action?: ReactNode;
  children: ReactNode;
}

/** A part of a panel that folds away. */
export function Section({ title, action, children }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(true);
  return (
    <section className="section" aria-label={title}>
      <header>
        <h2>
          <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <ChevronRight className="chevron" aria-hidden />
            <span className="ellipsis">{title}</span>
          </button>
        </h2>
        {action}
      </header>
      <div hidden={!isOpen}>{children}</div>
    </section>
  );
}
