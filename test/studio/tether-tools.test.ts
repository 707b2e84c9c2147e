import { describe, expect, it } from 'vitest';
import { useSensorType } from '../../src/studio/tools/attachment-tools.js';
import { ORIGIN, X, expectNear, imbalance, run } from '../helpers.js';
import { build, buildOn } from './strokes.js';

const sensing = (document, type, at) => {
  useSensorType.setState({ type });
  return buildOn(document, [['sensor', at]]);
};

describe('the winch tool', () => {
  const hanging = build(['rope', [0, -1, 0], [0, 1, 0]], ['mass', [0, -1, 0]], ['spherical', [0, -1, 0]]);

  it('stores the free end of a rope, and hoists its load', () => {
    const document = sensing(buildOn(hanging, [['winch', [0, -0.2, 0]]]), 'paidOut', [0, -0.2, 0]);
    expect(document.joints!.winch).toMatchObject({ between: ['ground', 'rope'], stored: 'end' });
    expectNear(run(document).last.paidOut, 0.8 - 0.2 * (1 - Math.cos(0.5)), 1e-6);
  });

  it('puts the winch on a rigid body that is there', () => {
    const document = build(
      ['box', [-0.2, -0.2, 0], [0.2, 0.2, 0]],
      ['rope', ORIGIN, X],
      ['winch', [0.2, 0, 0]],
    );
    expect(document.joints!.winch.between).toEqual(['box', 'rope']);
    expect(imbalance(run(document))).toBeLessThan(1e-8);
  });

  it('says why it cannot', () => {
    expect(() => build(['mass', X], ['winch', X])).toThrow('Click on a rope');
    expect(() => buildOn(hanging, [['winch', [0, -1, 0]]])).toThrow('an end that nothing holds');
  });
});

describe('the sliding tool', () => {
  const strung = build(['rope', ORIGIN, [2, -1, 0]], ['pin', ORIGIN], ['pin', [2, -1, 0]]);
  const at = [0.4, -0.2, 0] as const;

  it('lets a mass ride down a rope', () => {
    const document = sensing(
      buildOn(strung, [
        ['mass', at],
        ['sliding', at],
      ]),
      'place',
      at,
    );
    expect(document.joints!.rider.between).toEqual(['rope', 'mass']);
    expect(run(document).last.place[0]).toBeGreaterThan(0.8);
    expect(() => buildOn(document, [['sliding', at]])).toThrow('joined there already');
  });

  it('makes an eyelet where there is only the rope', () => {
    expect(buildOn(strung, [['sliding', at]]).joints!.eyelet.between).toEqual(['rope', 'ground']);
  });
});
