import * as z from 'zod';
import {
  between,
  direction,
  formula,
  item,
  notes,
  reference,
  vector,
  NOT_NEGATIVE,
  POSITIVE,
  powerStiffness,
  quantity,
} from './fields.js';
import { impactKeys } from './contacts.js';
import { coefficient, frictionKeys, pacing, pinFriction, slideFriction } from './friction.js';
import { place } from './place.js';
import { sliding, winch } from './tether.js';
import { tie } from './tie.js';

export const FREEDOMS = ['x', 'y', 'z', 'rx', 'ry', 'rz'] as const;

const moved = (axis: string): z.ZodOptional<ReturnType<typeof formula>> =>
  formula('m', `Along ${axis}.`).optional();
const turned = (axis: string): z.ZodOptional<ReturnType<typeof formula>> =>
  formula('rad', `About ${axis}.`).optional();

export const support = item('Holds a body to the ground, or moves it as prescribed.', {
  on: reference('body', 'The body.'),
  at: place('Where it is held. Left out: the centre of mass, or all of a flexible body.').optional(),
  fix: z
    .array(z.enum(FREEDOMS))
    .default([...FREEDOMS])
    .meta({ description: 'The translations and rotations that are held, along and about the world axes.' }),
  displacement: item(
    'Prescribed motion from the start. What is prescribed is also held. One rotation at most.',
    {
      x: moved('x'),
      y: moved('y'),
      z: moved('z'),
      rx: turned('x'),
      ry: turned('y'),
      rz: turned('z'),
    },
  ).optional(),
  notes,
});

const common = { between, at: place('Where the bodies are joined.'), notes };
const axis = direction('Its axis.');
const angle = formula(
  'rad',
  'The angle of b relative to a about the axis, from the start. A steady speed is `30 rpm * t`.',
);
const travel = formula('m', 'The travel of b relative to a along the axis, from the start.');

export const joint = z.discriminatedUnion('type', [
  item('A ball joint: one point is shared.', { type: z.literal('spherical'), ...common }),
  item('A weld.', { type: z.literal('fixed'), ...common }),
  item('A hinge.', {
    type: z.literal('revolute'),
    ...common,
    axis,
    drive: angle.optional(),
    spring: item('A torsion spring and a damper about the axis. It winds through any number of turns.', {
      stiffness: quantity('N·m/rad', 'Torque per angle.', NOT_NEGATIVE).default(0),
      damping: quantity('N·m·s/rad', 'Torque per angular speed.', NOT_NEGATIVE).default(0),
      restAngle: quantity('rad', 'The angle of b, from the start, at which it has no torque.').default(0),
    }).optional(),
    friction: pinFriction.optional(),
  }),
  item('Slides along an axis without turning.', {
    type: z.literal('prismatic'),
    ...common,
    axis,
    drive: travel.optional(),
    friction: slideFriction.optional(),
  }),
  item('Slides along an axis and turns about it.', {
    type: z.literal('cylindrical'),
    ...common,
    axis,
    drive: z
      .union([angle, item('Either motion, or both.', { angle: angle.optional(), travel: travel.optional() })])
      .optional()
      .meta({ description: 'The angle, or an object with `angle`, `travel` or both.' }),
  }),
  item('Slides in a plane and turns about its normal.', {
    type: z.literal('planar'),
    ...common,
    axis: direction('The normal of the plane.'),
    drive: angle.optional(),
  }),
  item('A Cardan joint: one point is shared, and two axes keep their angle.', {
    type: z.literal('universal'),
    ...common,
    axes: z
      .tuple([direction(''), direction('')])
      .meta({ description: 'The two axes of its cross: one on a, one on b.' }),
  }),
  item(
    'A hinge or a ball joint with play: the journal b rattles in the bearing a. See [Clearance](clearance.md).',
    {
      type: z.literal('clearance'),
      ...common,
      axis: direction('Its axis. Left out: a ball joint.').optional(),
      kind: z.enum(['planar', 'spatial', 'journal']).default('planar').meta({
        description:
          'With an axis. `planar` keeps the axes parallel and the journal from sliding along them. `spatial` is a disc in a cylinder, which may tilt and slide. `journal` is two such discs, `length` apart.',
      }),
      radius: quantity('m', 'Of the journal.', POSITIVE),
      clearance: quantity('m', 'How much larger the radius of the bearing is.', POSITIVE),
      length: quantity('m', 'Of a `journal` bearing.', POSITIVE).optional(),
      stiffness: powerStiffness('The force per overlap to the power `exponent`, in SI.', POSITIVE),
      exponent: quantity('', 'That power: 1.5 in Hertz’s law.', { min: 1, max: 5 }).default(1),
      ...impactKeys,
      friction: coefficient,
      ...frictionKeys,
      stepControl: item('Shortens the step as the journal nears the bearing.', {
        overlap: quantity(
          'm',
          'How much the gap may change in a step near contact. Left out: an eighth of the depth that an impact will reach, and at most a hundredth of the clearance.',
          POSITIVE,
        ).optional(),
        ...pacing('A gap of up to so many times `overlap` is near contact.'),
      }).prefault({}),
    },
  ),
  item(
    'Joins a shell or a beam b to a shell a all along a line, at any angle, and leaves the line flexible.',
    {
      type: z.literal('seam'),
      between,
      at: place('The line. Left out: every node of b that lies on a.').optional(),
      hinged: z
        .boolean()
        .default(false)
        .meta({ description: 'Lets b turn about the line, as on a piano hinge.' }),
      notes,
    },
  ),
  item('A rod without mass: two points keep their distance.', {
    type: z.literal('distance'),
    between,
    from: vector('m', 'The point on a.'),
    to: vector('m', 'The point on b.'),
    notes,
  }),
  tie,
  winch,
  sliding,
]);

export type Support = z.output<typeof support>;
export type Joint = z.output<typeof joint>;
export type Clearance = Extract<Joint, { type: 'clearance' }>;
