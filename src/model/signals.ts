import { ExpressionError } from './expression.js';
import { SENSOR_TYPES } from './sensor-types.js';

/**
 * The names that stand for values of the run in an expression, with their units. A vector sensor has three, as `tip.x`.
 * An event counts as two states: how often it has happened, and when it last did, as `latch.t`.
 */
export type Signals = Record<'states' | 'sensors', Record<string, string>>;

export const NO_SIGNALS: Signals = { states: {}, sensors: {} };

export const componentNames = (sensor: string, size: number): string[] =>
  size === 1 ? [sensor] : ['x', 'y', 'z'].map((axis) => `${sensor}.${axis}`);

const entriesOf = (group: unknown): [string, Record<string, unknown> | null][] =>
  typeof group === 'object' && group ? Object.entries(group) : [];

/** Of a model as it is written, which may be invalid. */
export function signalsOf({
  states,
  sensors,
  events,
}: Partial<Record<keyof Signals | 'events', unknown>>): Signals {
  const components = entriesOf(sensors).flatMap(([name, sensor]) => {
    const type = sensor?.type as keyof typeof SENSOR_TYPES;
    const { unit, size } = Object.hasOwn(SENSOR_TYPES, type) ? SENSOR_TYPES[type] : SENSOR_TYPES.position;
    return componentNames(name, size).map((component) => [component, unit]);
  });
  return {
    states: Object.fromEntries([
      ...entriesOf(states).map(([name, state]) => [name, typeof state?.unit === 'string' ? state.unit : '']),
      ...entriesOf(events).flatMap(([name]) => [
        [name, ''],
        [`${name}.t`, 's'],
      ]),
    ]),
    sensors: Object.fromEntries(components),
  };
}

/** Throws if a name that is not among an expression's `variables` is that of a signal. */
export function explainSignal(
  name: string,
  variables: Record<string, string>,
  { states, sensors }: Signals,
): void {
  const [stem] = name.split('.');
  const fail = (reason: string): never => {
    throw new ExpressionError(`uses "${name}", but ${reason}`);
  };
  if (Object.hasOwn(variables, `${stem}.x`))
    fail(`that sensor is a vector. Write ${stem}.x, ${stem}.y or ${stem}.z.`);
  const isEvent = Object.hasOwn(states, `${stem}.t`);
  if (isEvent && Object.hasOwn(variables, stem))
    fail(`"${stem}" is an event. Write ${stem} for how often it has happened, or ${stem}.t for when.`);
  if (isEvent) fail('only loads, drives, prescribed displacements, states and events may use an event.');
  if (Object.hasOwn(variables, stem)) fail(`"${stem}" is a single number. Write it without a component.`);
  if (Object.hasOwn(states, name))
    fail('only loads, drives, prescribed displacements and states may use a state.');
  if (Object.hasOwn(sensors, name) || Object.hasOwn(sensors, `${stem}.x`))
    fail(
      `only a state may use a sensor. Add one that follows it, with a rate such as "(${name} - y)/0.001".`,
    );
}
