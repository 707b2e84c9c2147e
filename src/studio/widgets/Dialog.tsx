import { X } from 'lucide-react';
import type { JSX, ReactNode } from 'react';

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
}

function open(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
  dialog?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
}

export function Dialog({ title, onClose, children }: Props): JSX.Element {
  return (
    <dialog
      ref={open}
      className="dialog"
      aria-label={title}
      onClose={onClose}
      onClick={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
    >
      <header>
        <h2>{title}</h2>
        <form method="dialog">
          <button className="button" aria-label="Close" title="Close (Esc)">
            <X aria-hidden />
          </button>
        </form>
      </header>
      <div>{children}</div>
    </dialog>
  );
}
