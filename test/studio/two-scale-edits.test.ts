import { describe, expect, it } from 'vitest';
import { deleteItems, renameItem } from '../../src/studio/document/item-edits.js';
import { twoScale, twoScaleBeam } from '../engine/two-scale-beam.js';

describe('the two-scale solver’s coarse body', () => {
  const model = { format: 1, ...twoScaleBeam(twoScale(), { count: 2 }) };
  const body = (name: string) => ({ group: 'bodies', name }) as const;

  it('is followed to a new name', () => {
    expect(renameItem(body('beam'), 'girder').apply(model).analysis).toMatchObject({
      solver: { coarse: 'girder' },
    });
    expect(renameItem(body('detail0'), 'stud').apply(model).analysis).toEqual(model.analysis);
  });

  it('takes the solver along when it is deleted', () => {
    expect(deleteItems([body('beam')]).apply(model).analysis).not.toHaveProperty('solver');
    expect(deleteItems([body('detail1')]).apply(model).analysis).toEqual(model.analysis);
  });
});
