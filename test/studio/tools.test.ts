import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../src/model/vector.js';
import { JOINT_GAUGES, isJointGauge } from '../../src/model/sensor-types.js';
import { CONTACT_SENSORS } from '../../src/studio/document/contacts.js';
import { switched } from '../../src/studio/reduction/switching.js';
import { SENSOR_TYPES, useSensorType } from '../../src/studio/tools/attachment-tools.js';
import type { ToolName } from '../../src/studio/tools/commands.js';
import { TOOLS } from '../../src/studio/tools/placing.js';
import { run } from '../helpers.js';
import { build, buildOn, type Step } from './strokes.js';

const [A, B, C, AWAY]: Vec3[] = [
  [0, 0, 0],
  [0.5, 0.2, 0],
  [0.9, 0.1, 0],
  [0.4, 0.8, 0],
];

const BODIES = [
  'link',
  'beam',
  'polyline',
  'spline',
  'cable',
  'rope',
  'mass',
  'box',
  'sphere',
  'cylinder',
  'capsule',
] as const;
const ATTACHMENTS = (Object.keys(TOOLS) as ToolName[]).filter(
  (tool) =>
    TOOLS[tool].attaches &&
    !TOOLS[tool].unfit &&
    !TOOLS[tool].amends &&
    !TOOLS[tool].reduces &&
    !['pressure', 'temperature', 'heatFlux', 'contact', 'winch', 'sliding', 'tie'].includes(tool),
);

describe('what the tools make', () => {
  it.each(BODIES)('a %s on a hinge runs at once', (body) => {
    expect(run(build([body, A, B], ['revolute', A])).status).toBe('ok');
  });

  it.each(ATTACHMENTS)('%s runs at once on a link, and on a beam', (tool) => {
    for (const body of ['link', 'beam'] as const)
      expect(run(build([body, A, B], [tool, A, AWAY])).status).toBe('ok');
  });

  it.each(SENSOR_TYPES.filter((type) => !CONTACT_SENSORS.some((each) => each === type)))(
    'a sensor of %s reads',
    (type) => {
      useSensorType.setState({ type });
      const body =
        type === 'membraneForce' || type === 'shellMoment'
          ? 'plate'
          : /^(normalStress|shearStress|pressure|stretch|temperature|entropy|deformation)$/.test(type)
            ? 'solidBox'
            : 'beam';
      const held = isJointGauge(type)
        ? build(['rope', A, B], [JOINT_GAUGES[type], A])
        : build([body, A, B], ['clamp', A]);
      const model = buildOn(type === 'deformation' ? switched(held, Object.keys(held.bodies!)[0]) : held, [
        ['sensor', A],
      ]);
      expect(Object.keys(run({ ...model, analysis: { ...model.analysis, end: 0.01 } }).sensors)).toEqual([
        type,
      ]);
    },
  );

  it('joins the bodies at a point one by one, then the ground, and then refuses', () => {
    const star: Step[] = [
      ['link', A, B],
      ['beam', B, C],
      ['mass', B],
      ['revolute', B],
      ['revolute', B],
      ['revolute', B],
    ];
    expect(Object.values(build(...star).joints!).map(({ between }) => between)).toEqual([
      ['link', 'beam'],
      ['link', 'mass'],
      ['ground', 'link'],
    ]);
    expect(() => build(...star, ['revolute', B])).toThrow('joined already');
  });

  it('gives a curved beam the elements that its sharpest bend needs', () => {
    expect(run(build(['spline', A, C, [0.7, 0.9, 0], B], ['clamp', A])).status).toBe('ok');
  });

  it('drives a hinge that is there, instead of adding a second', () => {
    expect(build(['link', A, B], ['revolute', A], ['motor', A]).joints).toEqual({
      hinge: { type: 'revolute', between: ['ground', 'link'], at: A, axis: [0, 0, 1], drive: '30 rpm * t' },
    });
  });

  it('sizes a spring to its body, so that a small and a large one both bounce in sight', () => {
    useSensorType.setState({ type: 'displacement' });
    for (const radius of [0.02, 0.5]) {
      const { sensors } = run(build(['sphere', A, [radius, 0, 0]], ['spring', A, [0, 1, 0]], ['sensor', A]));
      const drop = Math.max(...sensors.displacement.map((reading) => -(reading as number[])[1]));
      expect(drop).toBeGreaterThan(0.08);
      expect(drop).toBeLessThan(0.2);
    }
  });

  it('says why nothing can go there', () => {
    expect(() => build(['link', A, B], ['pin', AWAY])).toThrow('no body there');
    expect(() => build(['mass', A], ['torque', A])).toThrow('does not turn');
    expect(() => build(['link', A, B], ['spring', A, B])).toThrow('different bodies');
  });
});
