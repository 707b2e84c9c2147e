import { useLayoutEffect, useRef, type JSX } from 'react';
import { Notes } from '../inspector/Notes.js';

/** Shares of the full size. Text that is too long even at the last one scrolls. */
const SIZES = [1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7];

/** Text as large as its box allows, since a clicker cannot scroll. */
export function FittedText({ text }: { text: string }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = box.current!;
    let request = 0;
    const fit = (): void =>
      void SIZES.some((size) => {
        element.style.setProperty('--fit', String(size));
        return element.scrollHeight <= element.clientHeight;
      });
    // Formulas and their fonts come later.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(request);
      request = requestAnimationFrame(fit);
    });
    fit();
    for (const watched of [element, element.firstElementChild!]) observer.observe(watched);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(request);
    };
  }, [text]);
  return (
    <div ref={box} className="presenter-text" role="group" aria-label="Text of the step" tabIndex={0}>
      <Notes text={text} />
    </div>
  );
}
