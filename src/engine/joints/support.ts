import { refuse, type Path } from '../../model/problems.js';
import { FREEDOMS, type Support } from '../../model/schema/joints.js';
import { AXES } from '../../model/vector.js';
import type { Blueprint, Row } from '../system/blueprint.js';
import type { Body, Spot } from '../system/body.js';
import type { HeldDirections } from '../system/independence.js';
import { only } from '../system/kinematics.js';
import { scattered, type Marker } from '../system/marker.js';
import { isAlong } from './freedom.js';
import type { Connection } from './joint.js';
import { addLatchRows, seated, type Pose } from './latch.js';
import { Pairing } from './pairing.js';

/** A long row of held nodes is drawn by this many symbols at most. */
const SYMBOLS = 12;

const [MOVES, TURNS] = [FREEDOMS.slice(0, 3), FREEDOMS.slice(3)];

function translationRows(
  blueprint: Blueprint,
  item: Path,
  { fix, displacement = {} }: Support,
  pairing: Pairing,
): Row[] {
  const held = pairing.translation({ kind: 'none' });
  return MOVES.flatMap((key, i) => {
    const motion = displacement[key];
    if (motion) return [pairing.travel({ axis: AXES[i], motion }, [...item, 'displacement', key])];
    return i < blueprint.dimension && (motion === 0 || fix.includes(key)) ? [held[i]] : [];
  });
}

function rotationRows(
  blueprint: Blueprint,
  item: Path,
  support: Support,
  pairing: Pairing,
  { orientation }: Spot,
): Row[] {
  const { fix, displacement = {} } = support;
  const driven = [0, 1, 2].filter((i) => displacement[TURNS[i]]);
  const held = [0, 1, 2].filter(
    (i) =>
      (i === 2 || !blueprint.planar) &&
      !driven.includes(i) &&
      (fix.includes(TURNS[i]) || displacement[TURNS[i]] === 0),
  );
  if (driven.length > 1) {
    refuse(
      [...item, 'displacement'],
      'turns about two axes, and their order would matter. Use a chain of driven joints.',
    );
  }
  const angle = (i: number): Row =>
    pairing.angle({ axis: AXES[i], motion: displacement[TURNS[i]] ?? 0 }, [
      ...item,
      'displacement',
      TURNS[i],
    ]);
  const rows = driven.map(angle);
  if (held.length === 3) return pairing.rotation({ kind: 'none' });
  if (held.length === 2)
    return [...rows, ...pairing.rotation({ kind: 'hinge', axis: AXES[3 - held[0] - held[1]] })];
  const canHold = (i: number): boolean =>
    orientation?.kind === 'frame' || (orientation !== undefined && !isAlong(orientation.direction, AXES[i]));
  return [...rows, ...held.filter(canHold).map(angle)];
}

export function addSupport(
  blueprint: Blueprint,
  name: string,
  support: Support,
  all: ReadonlyMap<string, Body>,
): Connection {
  const item = ['supports', name];
  const [ground, body] = [all.get('ground')!, all.get(support.on)!];
  if (body.kind === 'fixed') refuse([...item, 'on'], `"${body.name}" cannot move, so it needs no support.`);
  // The nodes of a solid have no rotations, so a region that is turned moves as a whole.
  const isReduced = body.kind === 'reduced';
  const turnsRegion =
    (body.kind === 'solid' || isReduced) && TURNS.some((key) => support.displacement?.[key]);
  const hasMesh = (body.kind === 'shell' || body.kind === 'solid' || isReduced) && !turnsRegion;
  const path = [...item, 'at'];
  if (turnsRegion && !support.at) refuse(item, 'turns all of a solid. Say with "at" which part it turns.');
  const spots = turnsRegion ? [body.grip(support.at!, path)] : body.holds(support.at, path);
  let clamps = false;
  const control = blueprint.switchOf(item);
  // What may let go cannot stand in for other supports.
  const held = control && new Map<number, HeldDirections>();
  // The spots of a reduced body's region move as one, so driving a few of them drives all.
  const isNeeded = (row: Row): boolean =>
    !hasMesh || blueprint.holdsMore(isReduced ? { steady: row.steady } : row, held);
  const groups = spots.map((spot) => {
    const base = ground.grip(spot.start, item);
    const pairing = new Pairing(blueprint, item, base, spot);
    const turns = rotationRows(blueprint, item, support, pairing, spot);
    clamps ||= turns.length > 0;
    const moves = translationRows(blueprint, item, support, pairing);
    const rows = [...moves, ...turns];
    const needed = rows.map(isNeeded);
    if (control?.latches) {
      const turnsAt = (q: Pose): Row[] =>
        rotationRows(
          blueprint,
          item,
          support,
          new Pairing(blueprint, item, seated(blueprint, base, spot, q), spot),
          spot,
        );
      return addLatchRows(blueprint, item, (q) =>
        [...moves, ...(turns.length ? turnsAt(q) : [])].filter((_, i) => needed[i]),
      );
    }
    const group = blueprint.addRows(
      item,
      rows.filter((_, i) => needed[i]),
    );
    if (hasMesh && !control) group.isNodal = rows.every(({ driven }) => !driven);
    return group;
  });
  if (control?.isOn !== false && groups.every(({ count }) => !count))
    blueprint.notice(item, `holds nothing that "${body.name}" is ${hasMesh ? 'still ' : ''}able to do.`);

  const driven = Object.values(support.displacement ?? {}).some(Boolean);
  const markers = scattered(spots, SYMBOLS).map((spot): Marker => ({
    group: 'supports',
    name,
    symbol: clamps ? 'clamp' : 'pin',
    driven,
    at: only(spot),
    vector: () => spot.inward,
  }));
  return {
    name,
    bodies: [ground, body],
    groups,
    at: spots.map((spot) => ({ spot, weight: 1 / spots.length })),
    markers,
  };
}
