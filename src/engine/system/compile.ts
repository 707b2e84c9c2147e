import { forEachReporting, refuse, type Path } from '../../model/problems.js';
import type { Body as BodyEntry, Model } from '../../model/schema/model.js';
import { isReduced } from '../../model/schema/reduced.js';
import { switchesOf } from '../../model/switches.js';
import type { Vec3 } from '../../model/vector.js';
import { Contacts } from '../contact/contacts.js';
import { addBeam } from '../elements/beam/beam.js';
import { addCable } from '../elements/cable/cable.js';
import { addPointMass } from '../elements/point-mass.js';
import { addReducedBody } from '../elements/reduced/reduced.js';
import { addRigidBody, groundBody } from '../elements/rigid.js';
import { addShell } from '../elements/shell/shell.js';
import { addSolid } from '../elements/solid/solid.js';
import { addJoint, type Connection } from '../joints/joint.js';
import { addSupport } from '../joints/support.js';
import { Signals } from '../kernel/signals.js';
import { addLoad } from '../loads/load.js';
import { Blueprint } from './blueprint.js';
import type { Body } from './body.js';
import { extentOf } from './extent.js';
import type { Marker } from './marker.js';
import { statesOf } from './states.js';

/** A model taken apart into what the solver needs, with the way back from that to its items. */
export interface CompiledModel {
  model: Model;
  blueprint: Blueprint;
  centre: Vec3;
  bodies: ReadonlyMap<string, Body>;
  /** Supports and joints. */
  connections: Connection[];
  markers: Marker[];
  /** Missing where there are none, and in the statics that a motion starts from. */
  contacts?: Contacts;
}

function addBody(blueprint: Blueprint, name: string, body: BodyEntry, model: Model): Body {
  if (isReduced(body)) return addReducedBody(blueprint, name, body, model);
  switch (body.type) {
    case 'mass':
      return addPointMass(blueprint, name, body);
    case 'rigid':
      return addRigidBody(blueprint, name, body);
    case 'cable':
      return addCable(blueprint, name, body, model.materials);
    case 'beam':
      return addBeam(blueprint, name, body, model.materials);
    case 'shell':
      return addShell(blueprint, name, body, model.materials);
    case 'solid':
      return addSolid(blueprint, name, body, model);
  }
}

function noteWhatThePlaneIgnores(blueprint: Blueprint, { gravity, bodies }: Model): void {
  const note = (path: Path, part: string): void =>
    blueprint.notice(path, `its ${part} no effect, because a planar model moves only in the x-y plane.`);
  if (gravity[2]) note(['gravity'], 'z component has');
  for (const [name, { velocity, angularVelocity }] of Object.entries(bodies)) {
    if (velocity[2]) note(['bodies', name, 'velocity'], 'z component has');
    if (angularVelocity[0] || angularVelocity[1])
      note(['bodies', name, 'angularVelocity'], 'x and y components have');
  }
}

/** @throws ModelError for items that do not fit together. */
export function compile(model: Model): CompiledModel {
  const { centre, size } = extentOf(model);
  const blueprint = new Blueprint(
    model.planar ? 2 : 3,
    model.analysis,
    size,
    new Signals(statesOf(model)),
    switchesOf(model),
  );
  if (model.planar) noteWhatThePlaneIgnores(blueprint, model);

  if (blueprint.isStatic && Object.keys(model.events).length)
    blueprint.notice(
      ['events'],
      'happen only in a dynamic analysis. This one takes everything as it is at the start.',
    );

  const bodies = new Map([['ground', groundBody()]]);
  forEachReporting(Object.entries(model.bodies), ([name, body]) => {
    bodies.set(name, addBody(blueprint, name, body, model));
  });
  if (!blueprint.positions.length) refuse(['bodies'], 'are all fixed, so there is nothing to solve.');

  const connections: Connection[] = [];
  const markers: Marker[] = [];
  const connect = (connection: Connection): void => {
    connections.push(connection);
    markers.push(...connection.markers);
  };
  const each = <T>(group: Record<string, T>, add: (name: string, entry: T) => unknown): (() => unknown)[] =>
    Object.entries(group).map(
      ([name, entry]) =>
        () =>
          add(name, entry),
    );
  forEachReporting(
    [
      ...each(model.supports, (name, support) => connect(addSupport(blueprint, name, support, bodies))),
      ...each(model.joints, (name, joint) => connect(addJoint(blueprint, name, joint, bodies))),
      ...each(model.loads, (name, load) => markers.push(...addLoad(blueprint, name, load, bodies))),
    ],
    (add) => add(),
  );

  const touches =
    Object.keys(model.contacts).length > 0 ||
    (!blueprint.isStatic && connections.some(({ touching }) => touching));
  const contacts = touches ? new Contacts(model, blueprint, bodies, connections) : undefined;
  return { model, blueprint, centre, bodies, connections, markers, contacts };
}
