import { forEachReporting, refuse } from '../../model/problems.js';
import { SENSOR_TYPES, isJointGauge } from '../../model/sensor-types.js';
import type { Sensor } from '../../model/schema/sensors.js';
import { ZERO, add, dot, rotationOf, subtract, type Vec3 } from '../../model/vector.js';
import { COLUMN, type Channel } from '../../results/history.js';
import { ownName } from '../joints/tether/payout.js';
import { TOUCH_READERS, touchAt } from '../joints/touching.js';
import { heatOf } from '../loads/thermal.js';
import type { Body, Motion, SectionState, Spot } from '../system/body.js';
import type { CompiledModel } from '../system/compile.js';
import { accelerationOf, angularAccelerationOf, angularVelocityOf, meanOver } from '../system/kinematics.js';
import { positionOf, velocityOf } from '../system/kinematics.js';
import type { Marker } from '../system/marker.js';
import type { State, System, Unknowns } from '../system/system.js';
import { largestStressOf } from '../system/stress.js';
import { reactionReader } from './reactions.js';

/** A state to read. Its accelerations and multipliers take a solve, so they are found only on demand. */
export interface Reading extends Motion {
  system: System;
  forces(): Unknowns;
}

export function readingOf(
  { system, state }: { system: System; state: State },
  findForces: () => Unknowns,
): Reading {
  let forces: Unknowns | undefined;
  return {
    system,
    time: state.time,
    dimension: system.blueprint.dimension,
    q: state.q.array,
    v: state.v.array,
    forces: () => (forces ??= findForces()),
  };
}

export interface Probe {
  channel: Channel;
  read(reading: Reading): Vec3;
  /** Keeps count of whole turns between outputs. */
  follow?(motion: Motion): void;
  readsSection?: boolean;
  marker?: Marker;
}

type Located = Extract<Sensor, { on: string }>;
/** The types that have a value at each spot. */
type Pointwise = Exclude<Located['type'], 'largestStress'>;

const AT_A_SPOT: Record<Exclude<Pointwise, keyof SectionState>, (spot: Spot, reading: Reading) => Vec3> = {
  position: positionOf,
  displacement: (spot, reading) => subtract(positionOf(spot, reading), spot.start),
  deformation: (spot, reading) => spot.floating!.deformation(reading),
  velocity: velocityOf,
  acceleration: (spot, reading) => accelerationOf(spot, reading, reading.forces().array),
  rotation: (spot, reading) => rotationOf(spot.axes(reading)),
  angularVelocity: angularVelocityOf,
  angularAcceleration: (spot, reading) => angularAccelerationOf(spot, reading, reading.forces().array),
  localVelocity(spot, reading) {
    const [velocity, [x, y, z]] = [velocityOf(spot, reading), spot.axes(reading)];
    return [dot(velocity, x), dot(velocity, y), dot(velocity, z)];
  },
};

/** The bodies that have each reading of a section. */
const OF_A_SECTION: Record<keyof SectionState, readonly Body['kind'][]> = {
  slope: ['cable', 'beam'],
  strain: ['cable', 'beam'],
  curvature: ['cable', 'beam'],
  axialForce: ['cable', 'beam'],
  bendingMoment: ['cable', 'beam'],
  sectionForce: ['beam'],
  sectionMoment: ['beam'],
  membraneForce: ['shell'],
  shellMoment: ['shell'],
  stress: ['beam', 'shell', 'solid'],
  normalStress: ['solid'],
  shearStress: ['solid'],
  pressure: ['solid'],
  stretch: ['solid'],
  temperature: ['solid'],
  entropy: ['solid'],
};

const isOfASection = (type: string): type is keyof SectionState => type in OF_A_SECTION;

function readerOf(type: Pointwise): (spot: Spot, reading: Reading) => Vec3 {
  if (!isOfASection(type)) return AT_A_SPOT[type];
  return (spot, reading) => {
    const value = spot.section!(reading)[type]!;
    return typeof value === 'number' ? [value, 0, 0] : value;
  };
}

const OF_AN_ORIENTATION = ['rotation', 'angularVelocity', 'angularAcceleration', 'localVelocity'];

function heading(spot: Spot, motion: Motion): number {
  const [x, y] = spot.axes(motion);
  return Math.hypot(x[0], x[1]) > 0.5 ? Math.atan2(x[1], x[0]) : Math.atan2(-y[0], y[1]);
}

function locatedProbe(
  { bodies, blueprint, model }: CompiledModel,
  name: string,
  sensor: Located,
): Omit<Probe, 'channel'> {
  const path = ['sensors', name];
  const { at } = sensor;
  const type = sensor.type === 'largestStress' ? 'stress' : sensor.type;
  const [body, entry] = [bodies.get(sensor.on)!, model.bodies[sensor.on]];
  const kind = body.kind === 'reduced' ? entry.type : body.kind;
  if (type === 'deformation' && body.kind !== 'reduced')
    refuse(
      path,
      `only a reduced body has "deformation", and "${body.name}" is not one. Sense its "displacement".`,
    );
  if (type === 'temperature' || type === 'entropy') heatOf(body, [...path, 'on']);
  else if (isOfASection(type) && !OF_A_SECTION[type].includes(kind))
    refuse(
      path,
      `only a ${OF_A_SECTION[type].join(' or a ')} has "${sensor.type}", and "${body.name}" is not one.`,
    );
  if (type === 'stress' && entry.type === 'beam' && !('shape' in entry.section))
    refuse(
      path,
      `"${body.name}" has no stress, since its section has no shape. Sense its "sectionForce" and "sectionMoment".`,
    );
  if (OF_AN_ORIENTATION.includes(type) && body.kind === 'mass') {
    refuse(
      path,
      `"${body.name}" is a point mass, which has no axes to give "${type}". Make it a rigid body.`,
    );
  }
  const spread = body.spread(at, [...path, 'at']);
  const marker: Marker = { group: 'sensors', name, symbol: 'sensor', at: spread };
  if (sensor.type === 'largestStress') {
    const largest = body.largestStress?.(at, [...path, 'at']) ?? largestStressOf(body, at, [...path, 'at']);
    return { marker, readsSection: true, read: (reading) => [largest(reading), 0, 0] };
  }
  if (type !== 'rotation' || !blueprint.planar) {
    const read = readerOf(type);
    return {
      marker,
      readsSection: isOfASection(type),
      read: (reading) => meanOver(spread, (spot) => read(spot, reading)),
    };
  }
  const angles: number[] = [];
  function follow(motion: Motion): void {
    spread.forEach(({ spot }, i) => {
      const angle = heading(spot, motion);
      angles[i] =
        angle + 2 * Math.PI * Math.round(((angles[i] ?? angles[i - 1] ?? angle) - angle) / (2 * Math.PI));
    });
  }
  return {
    marker,
    follow,
    read: (reading) => (follow(reading), meanOver(spread, (_, i) => [0, 0, angles[i]])),
  };
}

function itemReader(
  compiled: CompiledModel,
  name: string,
  sensor: Extract<Sensor, { of: string }>,
): Probe['read'] {
  const { type, of } = sensor;
  const { model, contacts, connections } = compiled;
  if (isJointGauge(type)) {
    const read = connections.find((each) => each.name === of && each.gauges)!.gauges![type]!;
    return (reading) => [read(reading), 0, 0];
  }
  if (type === 'reactionMoment' || (type === 'reaction' && !Object.hasOwn(model.contacts, of)))
    return reactionReader(compiled, name, sensor);
  if (!contacts)
    refuse(
      ['sensors', name],
      `"${of}" touches only in motion, so it needs a dynamic analysis to give "${type}".`,
    );
  return contacts.reader(of, type);
}

/** A joint with play or friction adds what its element shows to the reaction of its constraints. */
function itemProbe(
  compiled: CompiledModel,
  name: string,
  sensor: Extract<Sensor, { of: string }>,
): Omit<Probe, 'channel'> {
  const { type, of } = sensor;
  const { touches } = compiled.connections.findLast((each) => each.name === of) ?? {};
  if (
    !touches ||
    isJointGauge(type) ||
    type === 'contactPressure' ||
    Object.hasOwn(compiled.model.contacts, of)
  )
    return { read: itemReader(compiled, name, sensor) };
  const held = type.startsWith('reaction') ? reactionReader(compiled, name, sensor) : () => ZERO;
  if (!touches.length) return { read: held };
  return {
    readsSection: true,
    read: (reading) => add(held(reading), TOUCH_READERS[type](touches.map((at) => touchAt(at, reading)))),
  };
}

/** What the winches' own states read. They are in no history. */
export const feedbackProbes = ({ connections }: CompiledModel): Probe[] =>
  connections.flatMap(({ name, gauges }) =>
    (gauges?.slack ? (['slack', 'recession'] as const) : []).map((type) => ({
      channel: { name: ownName(name, type), column: NaN, ...SENSOR_TYPES[type] },
      read: (reading: Reading): Vec3 => [gauges![type]!(reading), 0, 0],
    })),
  );

export function probesOf(compiled: CompiledModel): Probe[] {
  const probes: Probe[] = [];
  let column: number = COLUMN.firstSensor;
  forEachReporting(Object.entries(compiled.model.sensors), ([name, sensor]) => {
    const channel = { name, column, ...SENSOR_TYPES[sensor.type] };
    column += channel.size;
    probes.push(
      'of' in sensor
        ? { channel, ...itemProbe(compiled, name, sensor) }
        : { channel, ...locatedProbe(compiled, name, sensor) },
    );
  });
  const { signals } = compiled.blueprint;
  Object.entries(compiled.model.states).forEach(([name, { unit }], i) => {
    probes.push({
      channel: { name, label: 'State', unit, size: 1, column: column++ },
      read: () => [signals.values[i], 0, 0],
    });
  });
  return probes;
}
