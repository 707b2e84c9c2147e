import { useState, type JSX } from 'react';
import { AXES, scale } from '../../model/vector.js';
import { edit } from '../document/store.js';
import { lineOf, shift, stretch, turn, type Carry } from './carries.js';
import { Choice } from './Choice.js';
import type { Drawing } from './drawing.js';
import { Entry } from './Entry.js';
import type { Figure } from './figures.js';
import { moved } from './moving.js';
import { surroundingsOf } from './surroundings.js';
import { NOT_A_POINT, coordinatesOf, readPoint, readValue } from './typed.js';

const ACTIONS = { move: 'Move by', turn: 'Turn by', from: 'Start at', to: 'End at' };
type Action = keyof typeof ACTIONS;

/** What the gizmo does, in numbers. */
export function MoveBar({ drawing, figure }: { drawing: Drawing; figure: Figure }): JSX.Element {
  const [chosen, choose] = useState<Action>('move');
  const { model } = drawing;
  const body = model.bodies[figure.name];
  const line = lineOf(body);
  const offered: Action[] = line
    ? ['move', 'turn', 'from', 'to']
    : body.type === 'mass'
      ? ['move']
      : ['move', 'turn'];
  const action = offered.includes(chosen) ? chosen : 'move';
  const { plane } = surroundingsOf(drawing);

  function carryOf(text: string): Carry | string {
    if (action === 'turn') {
      const angle = readValue(/^[-+−\d.\s]+$/.test(text) ? `${text.trim()} deg` : text, model);
      return angle === undefined
        ? 'Type an angle, such as 30 or 0.5 rad.'
        : turn(figure.centre, scale(AXES[plane.normal], angle));
    }
    const point = readPoint(text, model, {
      ...plane,
      offset: action === 'move' ? 0 : line![action][plane.normal],
    });
    if (!point) return NOT_A_POINT;
    return action === 'move'
      ? shift(point)
      : (stretch(line!, { [action]: point }) ?? 'The ends must be apart.');
  }

  function enter(text: string): string | undefined {
    const carry = carryOf(text);
    if (typeof carry === 'string') return carry;
    edit({ name: `Move ${figure.name}`, apply: () => moved(drawing, figure.name, carry) });
    return undefined;
  }

  return (
    <div className="overlay tool-bar" role="group" aria-label="Move the selected body">
      <Choice<Action>
        label="How to move it"
        value={action}
        options={offered.map((each) => [each, ACTIONS[each]])}
        onChoose={choose}
      />
      <Entry
        label={ACTIONS[action]}
        placeholder={
          action === 'turn' ? `degrees about ${'xyz'[plane.normal]} ↵` : `${coordinatesOf(plane)} ↵`
        }
        onEnter={enter}
      />
    </div>
  );
}
