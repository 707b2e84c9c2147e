import { lazy, type ComponentType, type LazyExoticComponent } from 'react';

/** With no picture by then, in milliseconds, none may be coming: the model or WebGL may have failed. */
const LONGEST_WAIT = 3000;

let release: () => void;
const firstPicture = new Promise<void>((resolve) => {
  release = resolve;
  setTimeout(resolve, LONGEST_WAIT);
});

export const afterNextPaint = (): Promise<void> =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Tells profilers and the rest of the page that a run's first frame has been drawn. */
export function markRunDrawn(): void {
  performance.clearMarks('run drawn');
  performance.mark('run drawn');
  void afterNextPaint().then(afterNextPaint).then(release);
}

/** Loads what the first picture does not need, once that picture is up. */
export const afterFirstPicture = <T>(load: () => Promise<T>): Promise<T> => firstPicture.then(load);

export function lazyPanel<Props>(
  load: () => Promise<ComponentType<Props>>,
): LazyExoticComponent<ComponentType<Props>> {
  return lazy(async () => ({ default: await afterFirstPicture(load) }));
}
