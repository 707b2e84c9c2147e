import * as z from 'zod';
import { item, notes, reference } from './fields.js';
import { place } from './place.js';

const located = {
  on: reference('body', 'The body.'),
  at: place('Where it reads; over a region, the mean. Left out: the mean over the body.').optional(),
  notes,
};

export const sensor = z.discriminatedUnion('type', [
  item('The motion of a point of any body, in world axes.', {
    type: z.enum(['position', 'displacement', 'velocity', 'acceleration']),
    ...located,
  }),
  item(
    'How a body turns at a point. `rotation` is the rotation vector from the world axes to the local axes; in a planar model it counts whole turns. The local x axis of a cable or beam is its tangent. A shell has x along its first direction, and z along its normal.',
    { type: z.enum(['rotation', 'angularVelocity', 'angularAcceleration', 'localVelocity']), ...located },
  ),
  item(
    'The state of a cable or a beam. `strain` and `axialForce` are single numbers. `curvature` and `bendingMoment` are vectors along the axis of bending.',
    { type: z.enum(['slope', 'strain', 'curvature', 'axialForce', 'bendingMoment']), ...located },
  ),
  item(
    'What a beam carries, in its local axes: the axial force and both shear forces, or the torque and both bending moments.',
    {
      type: z.enum(['sectionForce', 'sectionMoment']),
      ...located,
    },
  ),
  item('What a shell carries per length, in its local axes: the components xx, yy and xy.', {
    type: z.enum(['membraneForce', 'shellMoment']),
    ...located,
  }),
  item(
    'The von Mises stress in a solid, or its largest across a beam’s section or through a shell’s thickness.',
    {
      type: z.literal('stress'),
      ...located,
    },
  ),
  item(
    'The largest von Mises stress of a beam, a shell or a solid, wherever in a region that is at each time.',
    {
      type: z.literal('largestStress'),
      ...located,
      at: place('Where it looks. Left out: all over the body.').optional(),
    },
  ),
  item('How far a point of a reduced body has moved in its floating frame, along that frame’s axes.', {
    type: z.literal('deformation'),
    ...located,
    at: place('Where it reads; over a region, the mean.'),
  }),
  item(
    'The state of a solid. Its true stress is in world axes: `normalStress` is xx, yy and zz, and `shearStress` xy, yz and xz. `pressure` is positive in compression, and `stretch` is the largest principal one.',
    {
      type: z.enum(['normalStress', 'shearStress', 'pressure', 'stretch']),
      ...located,
    },
  ),
  item('The heat of a solid. `entropy` is per volume as drawn, and 0 at rest at the reference temperature.', {
    type: z.enum(['temperature', 'entropy']),
    ...located,
  }),
  item(
    'What a support exerts on its body, a joint on its body b, or a contact on its side b. The moment is about the place of the joint, and includes the torque of a drive.',
    {
      type: z.enum(['reaction', 'reactionMoment']),
      of: z.string().meta({ description: 'The name of a support, a joint or a contact.' }),
      notes,
    },
  ),
  item(
    'The state of a contact, or of a joint with clearance or friction. `gap` is the least, and negative in overlap. The two forces are sums over its points, `slip` is their fastest, and `contactState` is 0 apart, 1 sticking and 2 slipping.',
    {
      type: z.enum(['gap', 'normalForce', 'frictionForce', 'slip', 'contactState']),
      of: z.string().meta({ description: 'The name of a contact, or of such a joint.' }),
      notes,
    },
  ),
  item('The highest pressure at any node of a `mortar` or `node-to-surface` contact.', {
    type: z.literal('contactPressure'),
    of: z.string().meta({ description: 'The name of such a contact.' }),
    notes,
  }),
  item(
    'The state of a winch. `paidOut` is the length outside it, without stress. `slack` is that less the distance from the inlet to the far end, and `recession` is the rate of that distance. `winchForce` is its pull on the stored end.',
    {
      type: z.enum(['paidOut', 'slack', 'recession', 'winchForce']),
      of: z.string().meta({ description: 'The name of a winch.' }),
      notes,
    },
  ),
  item(
    'Where the rider of a sliding joint is: the length, without stress, from the start of its cable or beam.',
    {
      type: z.literal('place'),
      of: z.string().meta({ description: 'The name of a sliding joint.' }),
      notes,
    },
  ),
]);

export type Sensor = z.output<typeof sensor>;
