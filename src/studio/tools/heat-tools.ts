import { isPoint } from '../../model/geometry/regions.js';
import type { Solid } from '../../model/schema/solid.js';
import { ON_A_BODY, onBody, only } from './attachment-tools.js';
import { withHeat } from './defaults.js';
import { toDigits } from './rounding.js';
import { added, type Made, type Stroke, type Tool } from './tool.js';

/** In K: how much a new load warms its body, and what a body starts at unless its material says otherwise. */
const [RISE, ROOM] = [50, 293.15];
/** In W/(m·K), for a material that is only now given thermal data. */
const CONDUCTIVITY = 0.2;

const heat =
  (type: 'temperature' | 'heat-flux') =>
  (stroke: Stroke): Made | string =>
    onBody(stroke, only('a solid', 'solid'), ({ on, at }) => {
      const place = at && !(type === 'heat-flux' && isPoint(at)) ? { on, at } : { on };
      const { model, figures } = stroke.drawing;
      const { thermal } = model.materials[(model.bodies[place.on] as Solid).material];
      const { size } = figures.find(({ name }) => name === place.on)!;
      const value =
        type === 'temperature'
          ? `${toDigits((thermal?.referenceTemperature ?? ROOM) + RISE, 9)} K`
          : toDigits(((thermal?.conductivity || CONDUCTIVITY) * RISE) / size, 1);
      return added(withHeat(stroke.drawing, place.on), 'loads', type === 'temperature' ? type : 'flux', {
        type,
        ...place,
        value,
      });
    });

export const HEAT_TOOLS = {
  temperature: {
    ...ON_A_BODY,
    title: 'Temperature',
    prompts: ['Click the face, edge or point of a solid to hold at a temperature'],
    make: heat('temperature'),
  },
  heatFlux: {
    ...ON_A_BODY,
    takes: 'faces',
    title: 'Heat flux',
    prompts: ['Click the face of a solid that heat flows in through'],
    make: heat('heat-flux'),
  },
} satisfies Record<string, Tool>;
