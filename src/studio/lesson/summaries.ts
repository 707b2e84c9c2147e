import type { LessonStep } from '../../model/schema/lesson.js';
import type { Part } from './capture.js';

const listed = (values: object | undefined): string | undefined =>
  values &&
  Object.entries(values)
    .map(([key, value]) => (key === 'type' || key === 'integrator' ? value : `${key} = ${value}`))
    .join(', ');

/** What a step says of each part, in a few words. Nothing, if it leaves the part out. */
export function summariesOf(step: LessonStep): Record<Part, string | undefined> {
  const { parameters, analysis, comparison, plots, camera, styling, speed, loop } = step;
  const count = comparison?.runs.length;
  const view = [
    camera && (camera.closeUp ? 'fixed camera' : 'whole motion'),
    styling?.coloring ?? (styling && 'styled'),
    speed && `${speed}×`,
    loop === false && 'once',
  ];
  return {
    parameters: listed(parameters),
    analysis: listed(analysis),
    comparison:
      comparison &&
      `${count} ${count === 1 ? 'run' : 'runs'}, ${comparison.layout === 'side-by-side' ? 'side by side' : 'overlaid'}`,
    plots: plots && (plots.join(', ') || 'none'),
    view: view.filter(Boolean).join(', ') || undefined,
  };
}
