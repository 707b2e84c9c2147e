import { forEachReporting, refuse } from '../../model/problems.js';
import { SENSOR_TYPES, type Sensor } from '../../model/schema/sensors.js';
import { dot, rotationOf, subtract, type Vec3 } from '../../model/vector.js';
import { COLUMN, type Channel } from '../../results/history.js';
import type { Motion, Spot } from '../system/body.js';
import type { CompiledModel } from '../system/compile.js';
import { accelerationOf, angularAccelerationOf, angularVelocityOf, meanOver } from '../system/kinematics.js';
import { positionOf, velocityOf } from '../system/kinematics.js';
import type { Marker } from '../system/marker.js';
import type { System, Unknowns } from '../system/system.js';
import { reactionReader } from './reactions.js';

/** A state to read. Its accelerations and multipliers take a solve, so they are found only on demand. */
export interface Reading extends Motion {
  system: System;
  forces(): Unknowns;
}

export interface Probe {
  channel: Channel;
  read(reading: Reading): Vec3;
  /** Keeps count of whole turns between outputs. */
  follow?(motion: Motion): void;
  marker?: Marker;
}

type Located = Extract<Sensor, { on: string }>;

const AT_A_SPOT: Record<Located['type'], (spot: Spot, reading: Reading) => Vec3> = {
  position: positionOf,
  displacement: (spot, reading) => subtract(positionOf(spot, reading), spot.start),
  velocity: velocityOf,
  acceleration: (spot, reading) => accelerationOf(spot, reading, reading.forces().array),
  rotation: (spot, reading) => rotationOf(spot.axes(reading)),
  angularVelocity: angularVelocityOf,
  angularAcceleration: (spot, reading) => angularAccelerationOf(spot, reading, reading.forces().array),
  localVelocity(spot, reading) {
    const [velocity, [x, y, z]] = [velocityOf(spot, reading), spot.axes(reading)];
    return [dot(velocity, x), dot(velocity, y), dot(velocity, z)];
  },
  slope: (spot, reading) => spot.section!(reading).slope,
  strain: (spot, reading) => [spot.section!(reading).strain, 0, 0],
  curvature: (spot, reading) => spot.section!(reading).curvature,
  axialForce: (spot, reading) => [spot.section!(reading).axialForce, 0, 0],
  bendingMoment: (spot, reading) => spot.section!(reading).bendingMoment,
};

const OF_A_CABLE = ['slope', 'strain', 'curvature', 'axialForce', 'bendingMoment'];
const OF_AN_ORIENTATION = ['rotation', 'angularVelocity', 'angularAcceleration', 'localVelocity'];

function heading(spot: Spot, motion: Motion): number {
  const [x, y] = spot.axes(motion);
  return Math.hypot(x[0], x[1]) > 0.5 ? Math.atan2(x[1], x[0]) : Math.atan2(-y[0], y[1]);
}

function locatedProbe(
  { bodies, blueprint }: CompiledModel,
  name: string,
  sensor: Located,
): Omit<Probe, 'channel'> {
  const path = ['sensors', name];
  const { type, at } = sensor;
  const body = bodies.get(sensor.on)!;
  if (OF_A_CABLE.includes(type) && body.kind !== 'cable')
    refuse(path, `only a cable has "${type}", and "${body.name}" is not one.`);
  if (OF_AN_ORIENTATION.includes(type) && body.kind === 'mass') {
    refuse(
      path,
      `"${body.name}" is a point mass, which has no axes to give "${type}". Make it a rigid body.`,
    );
  }
  const spread = body.spread(at, [...path, 'at']);
  const marker: Marker = { group: 'sensors', name, symbol: 'sensor', at: spread };
  if (type !== 'rotation' || !blueprint.planar) {
    return { marker, read: (reading) => meanOver(spread, (spot) => AT_A_SPOT[type](spot, reading)) };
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

export function probesOf(compiled: CompiledModel): Probe[] {
  const probes: Probe[] = [];
  let column: number = COLUMN.firstSensor;
  forEachReporting(Object.entries(compiled.model.sensors), ([name, sensor]) => {
    const channel = { name, column, ...SENSOR_TYPES[sensor.type] };
    column += channel.size;
    probes.push(
      'of' in sensor
        ? { channel, read: reactionReader(compiled, name, sensor) }
        : { channel, ...locatedProbe(compiled, name, sensor) },
    );
  });
  return probes;
}
