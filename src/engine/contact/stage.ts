import type { State } from '../system/system.js';
import type { Touch } from './touch.js';

/** Of a step: `coarse` means that it is too long for its contacts. */
export type Outcome = 'solved' | 'failed' | 'coarse';

/** Books what the impulse h·force does to the mean of the velocities before and after it. `moved` is `duration` times the latter. */
export function bookImpulse(
  { force, moved, before }: Touch,
  h: number,
  duration: number,
  state: State,
): void {
  const whole = (-h * (force.dot(moved) / duration + force.dot(before))) / 2;
  // Where the blow turns a slip round, friction seems to drive by that mean. What it passes on is the blow's.
  const friction = Math.max(whole + (h * force.x * (moved.x / duration + before.x)) / 2, 0);
  book(state, whole - friction, friction);
}

export function book(state: State, impact: number, friction: number): void {
  state.contact.impact += impact;
  state.contact.friction += friction;
  state.dissipated += impact + friction;
}
