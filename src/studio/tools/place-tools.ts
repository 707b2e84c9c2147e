import { distanceTo, isPoint } from '../../model/geometry/regions.js';
import type { Place, Region } from '../../model/schema/place.js';
import { boundsOf } from '../../model/vector.js';
import { withValue } from '../document/paths.js';
import { useSelection } from '../document/selection.js';
import { interfacesPath } from '../reduction/edits.js';
import { placesOfInterfaces } from '../reduction/interfaces.js';
import type { Figure } from './figures.js';
import { mapVector, tidy } from './rounding.js';
import { samplesOf } from './highlights.js';
import { interfaceAt, objectionToInterface } from './interface-tool.js';
import { useTools } from './store.js';
import { placedItem } from './surroundings.js';
import { placeOn, type Made, type Stroke, type Tool } from './tool.js';

/** A joint needs a place, a pressure or a heat flux an area, a seam a line, and an interface a region. */
type Kind = 'joint' | 'pressure' | 'seam' | 'interface' | 'other';

/** Gives the selected item the place that `find` makes of its bodies. */
function replace(
  { drawing }: Stroke,
  find: (figures: Figure[], kind: Kind) => { at?: Place } | string,
): Made | string {
  const item = useSelection.getState().selected;
  const { amended } = useTools.getState();
  const figure = item?.group === 'bodies' && drawing.figures.find(({ name }) => name === item.name);
  if (figure && placesOfInterfaces(drawing.model, figure.name).some(([name]) => name === amended)) {
    const found = find([figure], 'interface');
    if (typeof found === 'string') return found;
    const path = [...interfacesPath(figure.name), amended!, 'at'];
    const made = { item, document: withValue(drawing.document, path, found.at), interfaceAt: found.at };
    return objectionToInterface(drawing, figure, found.at, amended) ?? made;
  }
  const placed = item && placedItem(drawing.model, item);
  if (!placed) return 'Select the support, joint, load or sensor whose place it is.';
  const figures = drawing.figures.filter(({ name }) => placed.bodies.includes(name));
  if (!figures.length) return 'Choose its body first.';
  const isPressure =
    item.group === 'loads' && ['pressure', 'heat-flux'].includes(drawing.model.loads[item.name].type);
  const found = find(
    figures,
    placed.isSeam ? 'seam' : item.group === 'joints' ? 'joint' : isPressure ? 'pressure' : 'other',
  );
  if (typeof found === 'string') return found;
  return { item, document: withValue(drawing.document, [item.group, item.name, 'at'], found.at) };
}

const repick = (stroke: Stroke): Made | string =>
  replace(stroke, (figures, kind) => {
    const [pick] = stroke.picks;
    const flexible = figures.filter(({ type }) => type !== 'rigid');
    const missed = flexible.find(({ holds }) => !holds(pick.point));
    if (missed) return `That is not on ${missed.name}.`;
    const { at } = placeOn(flexible.find(({ name }) => name === pick.part?.body)?.name, pick);
    if (kind === 'interface') return { at: interfaceAt(figures[0], pick) };
    if (kind === 'pressure') return { at: pick.part?.face };
    if (kind === 'seam' && at && isPoint(at)) return {};
    return { at: at ?? (kind === 'joint' ? pick.point : undefined) };
  });

/** The box is drawn in the work plane, and goes right through the bodies. */
const rebox = (stroke: Stroke): Made | string =>
  replace(stroke, (figures) => {
    const { from, to, normal, cell } = stroke;
    const points = figures.flatMap(samplesOf);
    const [drawn, depth] = [boundsOf([from, to]), boundsOf(points)];
    const [low, high] = [0, 1].map((side) =>
      tidy(
        mapVector(drawn[side], (part, axis) =>
          axis === normal ? depth[side][axis] + ((side - 0.5) * cell) / 5 : part,
        ),
        cell,
      ),
    );
    const at: Region = { box: [low, high] };
    const isMissed = (figure: Figure): boolean =>
      figure.type !== 'rigid' && !samplesOf(figure).some((point) => distanceTo(at, point) < 1e-6 * cell);
    const missed = figures.find(isMissed);
    return missed ? `The box holds nothing of ${missed.name}.` : { at };
  });

/** These change the `at` of the selected item. */
export const PLACE_TOOLS = {
  repick: {
    title: 'Place',
    prompts: ['Click a point, an edge or a face'],
    attaches: true,
    takes: 'parts',
    findsBores: true,
    amends: true,
    make: repick,
  },
  rebox: {
    title: 'Box region',
    prompts: ['Click a corner of the box', 'Click the opposite corner'],
    amends: true,
    make: rebox,
  },
} satisfies Record<string, Tool>;
