import type { JSX } from 'react';
import { aimCamera, useCameraReport, type ViewName } from '../viewport/store.js';
import { plainNumber, wordsOf } from '../widgets/format.js';
import { TextField } from '../widgets/TextField.js';
import { SENSOR_TYPES, useSensorType } from './attachment-tools.js';
import { Choice } from './Choice.js';
import { BUILD_COMMANDS, type ToolName } from './commands.js';
import type { Drawing } from './drawing.js';
import { Entry } from './Entry.js';
import { familyOf } from './Palette.js';
import { TOOLS, place } from './placing.js';
import { arm, useTools, type Axis, type Taking } from './store.js';
import { surroundingsOf } from './surroundings.js';
import type { Tool } from './tool.js';
import { NOT_A_POINT, coordinatesOf, readPoint, readValue } from './typed.js';

function takingsOf({ takes }: Tool, { figures }: Drawing): [Taking, string][] {
  if (!takes || !figures.some(({ skin }) => skin)) return [];
  const takings: [Taking, string][] = [['parts', takes === 'parts' ? 'Edges, faces' : 'Faces']];
  if (takes === 'parts') takings.push(['points', 'Points only']);
  if (figures.some(({ skin }) => skin?.sets.size)) takings.push(['sets', 'Named sets']);
  return takings;
}

/** The kind of item, the work plane, and the next point in numbers. */
export function PlaceBar({ tool, drawing }: { tool: ToolName; drawing: Drawing }): JSX.Element {
  useTools((state) => state.plane);
  const taking = useTools((state) => state.taking);
  const sensorType = useSensorType((state) => state.type);
  const isZUp = useCameraReport((camera) => camera.isZUp);
  const { plane } = surroundingsOf(drawing);
  const family = familyOf(tool);
  const takings = takingsOf(TOOLS[tool], drawing);
  const views: ViewName[] = isZUp ? ['side', 'front', 'top'] : ['side', 'top', 'front'];

  function choosePlane(normal: Axis): void {
    useTools.setState({ plane: { normal, offset: 0 } });
    if (surroundingsOf(drawing).plane.normal !== normal) aimCamera(views[normal]);
  }

  function setOffset(text: string): void {
    const offset = readValue(text, drawing.model);
    useTools.setState(
      offset === undefined
        ? { refusal: 'The offset is a length, such as 50 mm.' }
        : { plane: { ...plane, offset }, refusal: undefined },
    );
  }

  function enter(text: string): string | undefined {
    const point = readPoint(text, drawing.model, plane);
    if (!point) return NOT_A_POINT;
    place({ point });
    return useTools.getState().refusal;
  }

  return (
    <div className="overlay tool-bar" role="group" aria-label="Tool options">
      {family.length > 1 && (
        <Choice<ToolName>
          label="Kind"
          value={tool}
          options={family.map((each) => [each, TOOLS[each].title])}
          onChoose={arm}
        />
      )}
      {tool === 'sensor' && (
        <Choice
          label="What it measures"
          value={sensorType}
          options={SENSOR_TYPES.map((type) => [type, wordsOf(type)])}
          onChoose={(type) => useSensorType.setState({ type })}
        />
      )}
      {tool === 'contact' && (
        <button
          type="button"
          className="button outlined"
          onClick={() => {
            arm(undefined);
            BUILD_COMMANDS.touchEverything.run();
          }}
        >
          <span>{BUILD_COMMANDS.touchEverything.label}</span>
        </button>
      )}
      {takings.length > 1 && (
        <Choice<Taking>
          label="What it takes of a body"
          value={takings.some(([each]) => each === taking) ? taking : 'parts'}
          options={takings}
          onChoose={(chosen) => useTools.setState({ taking: chosen })}
        />
      )}
      {!drawing.model.planar && tool !== 'contact' && (
        <>
          <Choice<Axis>
            label="Work plane"
            value={plane.normal}
            options={([2, 1, 0] as const).map((axis) => [axis, `${wordsOf(views[axis])} plane`])}
            onChoose={choosePlane}
          />
          <label>
            {'xyz'[plane.normal]} =
            <TextField
              aria-label="Offset of the work plane"
              value={`${plainNumber(plane.offset, 9)} m`}
              onCommit={setOffset}
            />
          </label>
        </>
      )}
      <Entry label="Next point" placeholder={`${coordinatesOf(plane)} ↵`} onEnter={enter} />
      <button
        type="button"
        className="button"
        title="Put the tool down and play (Esc)"
        onClick={() => arm(undefined)}
      >
        <span>Done</span>
      </button>
    </div>
  );
}
