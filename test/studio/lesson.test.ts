import { describe, expect, it } from 'vitest';
import { readLinkView } from '../../src/formats/link-view.js';
import { formatProblem, resolveModel, type ModelError } from '../../src/index.js';
import { documentAt } from '../../src/model/lesson.js';
import { deleteItems, renameItem } from '../../src/studio/document/item-edits.js';
import { deleteParameter, renameParameter } from '../../src/studio/document/parameters.js';
import { addStep, changeStep, deleteStep, moveStep } from '../../src/studio/lesson/edits.js';
import { readStep } from '../../src/studio/lesson/steps.js';

const withLesson = (...lesson: unknown[]) =>
  ({
    format: 1,
    parameters: { h: '10 ms', start: { value: '1 m/s', min: 0, max: 5 } },
    bodies: { stone: { type: 'mass', position: [0, 0, 0], mass: 1, velocity: ['start', 0, 0] } },
    sensors: { place: { type: 'position', on: 'stone' } },
    analysis: { type: 'dynamic', step: 'h', end: 1 },
    lesson,
  }) as never;

const STEP = {
  title: 'h',
  text: 'The step $h$',
  parameters: { h: '20 ms', start: '1 m / (10*h)' },
  analysis: { integrator: 'hht', end: '100*h' },
  comparison: { runs: [{ label: 'h', parameters: { h: '5 ms' } }, { analysis: { step: 'h/2' } }] },
  sliders: ['h', 'start'],
  plots: ['energy', 'sensors.place:y', 'phase:place.x,place.y', 'convergence:step,place'],
};

function problemsOf(document: unknown): string {
  try {
    resolveModel(document);
    return '';
  } catch (error) {
    return (error as ModelError).problems.map(formatProblem).join('\n');
  }
}

describe('a step', () => {
  it('replaces values, and keeps the ranges of sliders and the rest of the analysis', () => {
    const { parameters, analysis } = resolveModel(documentAt(withLesson(STEP), STEP));
    expect(parameters).toMatchObject([{ value: 0.02 }, { value: 5, max: 5 }]);
    expect(analysis).toMatchObject({ integrator: 'hht', step: 0.02, end: 2 });
  });

  it('gives the whole analysis if it changes the type', () => {
    const { analysis } = resolveModel(
      documentAt(withLesson(STEP), { analysis: { type: 'modal', modes: 2 } }),
    );
    expect(analysis).toMatchObject({ type: 'modal', modes: 2 });
  });

  it.each([
    [{ title: undefined }, 'title: is missing.'],
    [{ slider: [] }, ': unknown key "slider". Did you mean "sliders"?'],
    [{ parameters: { strat: 1 } }, 'parameters.strat: there is no parameter "strat". Did you mean "start"?'],
    [{ parameters: { h: '2 kg' } }, 'parameters.h: cannot be set to "2 kg": it is in s.'],
    [{ sliders: ['h', 'k'] }, 'sliders[1]: there is no parameter "k". Choose from: h, start.'],
    [{ plots: ['sensors.plase'] }, 'plots[0]: there is no sensor "plase". Did you mean "place"?'],
    [{ plots: ['spectrum:tip.x'] }, 'plots[0]: there is no sensor "tip".'],
    [{ plots: ['enrgy:kinetic'] }, 'plots[0]: there is no plot "enrgy". Did you mean "energy"?'],
    [{ plots: ['place'] }, 'plots[0]: there is no plot "place". Write "sensors.place".'],
    [{ analysis: { stepp: 1 } }, 'analysis.stepp: "stepp" is not a key of an analysis. Did you mean "step"?'],
    [{ analysis: { type: 'statc' } }, 'analysis.type: "statc" is not known here. Did you mean "static"?'],
    [
      { analysis: { integrator: 'midpiont' } },
      'integrator: "midpiont" is not known here. Did you mean "midpoint"?',
    ],
    [{ analysis: { end: '-h' } }, 'analysis.end: "-h" comes to -0.01: it must be more than 0.'],
    [
      { comparison: { runs: [{}, { parameters: { k: 1 } }] } },
      'runs[1].parameters.k: there is no parameter "k".',
    ],
    [{ camera: { turn: [0, 0, 0, 0] } }, 'camera.turn: is not a quaternion of length 1.'],
    [{ speed: '2' }, 'speed: "2" is not a plain number.'],
  ])('is refused with the place and the cause: %j', (keys, message) => {
    const said = problemsOf(withLesson(STEP, { title: 'Wrong', ...keys }));
    expect(said).toMatch(/^lesson\[1\][^\n]*$/);
    expect(said).toContain(message);
  });

  it('is shown without the keys that are wrong', () => {
    expect(readStep({ title: 7, text: 'Kept', sliders: 'h', camera: {} })).toEqual({
      title: '',
      text: 'Kept',
    });
    expect(readStep(null)).toEqual({ title: '' });
  });
});

describe('a lesson follows', () => {
  const after = (edit) => {
    const document = edit.apply(withLesson(STEP));
    expect(problemsOf(document)).toBe('');
    return document.lesson[0];
  };

  it('a renamed parameter, in all but its words', () => {
    expect(after(renameParameter('h', 'dt'))).toEqual({
      ...STEP,
      parameters: { dt: '20 ms', start: '1 m / (10*dt)' },
      analysis: { integrator: 'hht', end: '100*dt' },
      comparison: { runs: [{ label: 'h', parameters: { dt: '5 ms' } }, { analysis: { step: 'dt/2' } }] },
      sliders: ['dt', 'start'],
    });
  });

  it('a deleted parameter', () => {
    const { parameters, sliders } = after(deleteParameter('h'));
    expect([parameters, sliders]).toEqual([{ start: '1 m / (10*(10 ms))' }, ['start']]);
  });

  it('a renamed and a deleted sensor', () => {
    const place = { group: 'sensors', name: 'place' } as const;
    expect(after(renameItem(place, 'tip')).plots).toEqual([
      'energy',
      'sensors.tip:y',
      'phase:tip.x,tip.y',
      'convergence:step,tip',
    ]);
    expect(after(renameItem(place, 'a:$1')).plots[1]).toBe('sensors.a:$1:y');
    expect(after(deleteItems([place])).plots).toEqual(['energy']);
  });

  it('nothing, if it is not a list', () => {
    const document = { ...(withLesson() as object), lesson: 'h' } as never;
    expect(renameParameter('h', 'dt').apply(document).lesson).toBe('h');
  });
});

it('adds, changes, moves and deletes steps, and the lesson with the last', () => {
  const edits = [
    addStep(1, { title: 'b', text: undefined }),
    changeStep(0, { text: undefined }),
    moveStep(1, 0),
  ];
  const document = edits.reduce(
    (changed, { apply }) => apply(changed),
    withLesson({ title: 'a', text: 'x' }) as Parameters<typeof documentAt>[0],
  );
  expect(document.lesson).toStrictEqual([{ title: 'b' }, { title: 'a' }]);
  expect(changeStep(0, { title: 'b' }).apply(document)).toBe(document);
  expect(deleteStep(0).apply(deleteStep(0).apply(document))).not.toHaveProperty('lesson');
});

it('reads where a link opens a lesson, and falls back on its start', () => {
  const placeOf = (lesson: unknown) => readLinkView({ lesson }).lesson;
  expect(placeOf({ step: 2, moved: { h: '5 ms', bad: {} } })).toEqual({ step: 2, moved: { h: '5 ms' } });
  expect([false, { step: -1 }, 'x'].map(placeOf)).toEqual([false, undefined, undefined]);
});
