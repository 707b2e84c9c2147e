import { cellCount, patchesOf } from './geometry/patches.js';
import { LIMITS } from './limits.js';
import { suggestion, type Path, type Problem } from './problems.js';
import { isDeformable } from './schema/contacts.js';
import type { Model } from './schema/model.js';
import type { Shell } from './schema/shell.js';
import { JOINT_GAUGES, isJointGauge } from './sensor-types.js';

function faultOfLayers({ layers, thickness, material }: Shell): string | undefined {
  const given = [thickness, material].filter((value) => value !== undefined).length;
  if (layers)
    return given ? 'has "layers" beside "thickness" or "material". Keep one or the other.' : undefined;
  return given < 2 ? 'needs "thickness" and "material", or "layers".' : undefined;
}

function faultOfState(name: string, { sensors, parameters }: Model): string | undefined {
  if (
    !/^[\p{L}_][\p{L}\d_]*$/u.test(name) ||
    ['t', 'pi', 'π', 'true', 'false', 'null', 'this'].includes(name)
  )
    return 'cannot be written in an expression. Use letters, digits and "_", and neither "t" nor "pi".';
  if (Object.hasOwn(sensors, name)) return 'is also the name of a sensor. Rename one of them.';
  return parameters.some((parameter) => parameter.name === name)
    ? 'is also the name of a parameter. Rename one of them.'
    : undefined;
}

/** Finds names that lead nowhere, and sizes past the limits. */
export function checkReferences(model: Model): Problem[] {
  const problems: Problem[] = [];
  const report = (path: Path, message: string): number => problems.push({ path, message });
  const bodies = new Set(['ground', ...Object.keys(model.bodies)]);
  const materials = new Set(Object.keys(model.materials));
  const contacts = new Set(Object.keys(model.contacts));
  const holders = new Set([...Object.keys(model.supports), ...Object.keys(model.joints), ...contacts]);
  const jointsOf = (type: string): string[] =>
    Object.keys(model.joints).filter((name) => model.joints[name].type === type);

  function expect(path: Path, name: string, kind: string, known: Set<string>): void {
    if (known.has(name)) return;
    // Looking for the nearest name is slow in a large model, and nobody reads that far.
    const remedy = problems.length < 50 ? ` ${suggestion(name, [...known])}` : '';
    report(path, `there is no ${kind} "${name}".${remedy}`);
  }

  if (Object.hasOwn(model.bodies, 'ground')) {
    report(['bodies', 'ground'], 'is the name of the body that always exists. Choose another name.');
  } else if (bodies.size === 1) report(['bodies'], 'is empty, so there is nothing to solve. Add a body.');

  for (const group of ['states', 'events'] as const) {
    const names = Object.keys(model[group]);
    if (names.length > LIMITS[group]) report([group], `has more than ${LIMITS[group]} items.`);
    for (const name of names.slice(0, LIMITS[group])) {
      const fault =
        group === 'events' && Object.hasOwn(model.states, name)
          ? 'is also the name of a state. Rename one of them.'
          : faultOfState(name, model);
      if (fault) report([group, name], fault);
    }
  }

  let [elements, cells] = [0, 0];
  for (const [name, body] of Object.entries(model.bodies)) {
    const item = ['bodies', name];
    if (body.type === 'shell') {
      const { material, layers, mesh } = body;
      const fault = faultOfLayers(body);
      if (fault) report(item, fault);
      if (material !== undefined) expect([...item, 'material'], material, 'material', materials);
      layers?.forEach((layer, i) =>
        expect([...item, 'layers', i, 'material'], layer.material, 'material', materials),
      );
      if (
        mesh.type !== 'file' &&
        cells <= LIMITS.cells &&
        (cells += cellCount(patchesOf(mesh, [...item, 'mesh']))) > LIMITS.cells
      ) {
        report([...item, 'mesh', 'divisions'], `takes the model past its limit of ${LIMITS.cells} cells.`);
      }
    }
    if ((body.type === 'solid' || body.type === 'rigid') && body.material !== undefined)
      expect([...item, 'material'], body.material, 'material', materials);
    if (!('section' in body)) continue;
    if ('material' in body.section) {
      expect([...item, 'section', 'material'], body.section.material, 'material', materials);
    }
    if (elements <= LIMITS.elements && (elements += body.elements) > LIMITS.elements) {
      report([...item, 'elements'], `takes the model past its limit of ${LIMITS.elements} elements.`);
    }
  }

  if ('solver' in model.analysis && model.analysis.solver)
    expect(['analysis', 'solver', 'coarse'], model.analysis.solver.coarse, 'body', bodies);
  for (const group of ['supports', 'joints', 'loads', 'sensors'] as const) {
    const entries = Object.entries<Model[typeof group][string]>(model[group]);
    for (const [name, entry] of entries) {
      if ('on' in entry) expect([group, name, 'on'], entry.on, 'body', bodies);
      if ('between' in entry) {
        entry.between.forEach((body, i) => expect([group, name, 'between', i], body, 'body', bodies));
      }
      if (!('of' in entry)) continue;
      const path = [group, name, 'of'];
      if (isJointGauge(entry.type)) {
        const type = JOINT_GAUGES[entry.type];
        expect(path, entry.of, `${type} joint`, new Set(jointsOf(type)));
        continue;
      }
      if (entry.type === 'contactPressure') {
        const pressing = [...contacts].filter((key) => isDeformable(model.contacts[key]));
        expect(path, entry.of, 'mortar or node-to-surface contact', new Set(pressing));
        continue;
      }
      if (!entry.type.startsWith('reaction')) {
        const joint = Object.hasOwn(model.joints, entry.of) ? model.joints[entry.of] : undefined;
        if (contacts.has(entry.of) || !joint) expect(path, entry.of, 'contact', contacts);
        else if (joint.type !== 'winch' && !('friction' in joint && joint.friction !== undefined))
          report(path, `the joint "${entry.of}" has neither clearance nor friction. Sense its "reaction".`);
        continue;
      }
      expect(path, entry.of, 'support, joint or contact', holders);
      const kinds = (['support', 'joint', 'contact'] as const).filter((kind) =>
        Object.hasOwn(model[`${kind}s`], entry.of),
      );
      if (kinds.length > 1)
        report(path, `"${entry.of}" is both a ${kinds[0]} and a ${kinds[1]}. Rename one of them.`);
      else if (kinds[0] === 'contact' && entry.type === 'reactionMoment')
        report(
          path,
          `"${entry.of}" is a contact, which has no one place to take a moment about. Sense its "reaction".`,
        );
    }
  }
  for (const [name, { between }] of Object.entries(model.contacts)) {
    if (between === 'all') continue;
    between.forEach((side, i) => {
      const path = ['contacts', name, 'between', i];
      if (typeof side === 'string') expect(path, side, 'body', bodies);
      else side.forEach((body, j) => expect([...path, j], body, 'body', bodies));
    });
  }
  return problems;
}
