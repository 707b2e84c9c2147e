import { lazy, type ComponentType, type LazyExoticComponent } from 'react';

let release: () => void;
const firstPicture = new Promise<void>((resolve) => (release = resolve));

/** Without WebGL no picture will come, and the rest of the page must not wait for one. */
export const giveUpOnPicture = (): void => release();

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
