import { useState, type FormEvent, type JSX, type ReactNode } from 'react';
import type { MeshPreview, Role } from '../../formats/mesh/offer.js';
import { usualMassUnit } from '../../model/geometry/file-matrices.js';
import { brief, type Path } from '../../model/problems.js';
import { LENGTH_UNITS } from '../../model/schema/mesh-file.js';
import { MASS_UNITS } from '../../model/schema/reduced.js';
import { namesOf } from '../document/items.js';
import { MATERIALS } from '../document/library.js';
import { valueAt } from '../document/paths.js';
import { select } from '../document/selection.js';
import { edit, useDocument } from '../document/store.js';
import { openDocumentAsOwn } from '../keeping/opening.js';
import { usePlace } from '../keeping/place.js';
import { showDialog } from '../shell/dialogs.js';
import { FREE_MODES, addMeshBody, modelOfMesh, nameFor, replaceMeshFile, type Answers } from './bodies.js';
import { MASS_UNIT_NAMES, UNIT_NAMES, likelyUnit } from './units.js';

const ROLES: Record<Role, string> = {
  solid: 'A solid',
  reduced: 'A reduced body',
  shell: 'A shell',
  rigid: 'A rigid body',
};

function likelyRole({ obstacles, format, isFlat, matrices }: MeshPreview): Role {
  if (matrices) return 'reduced';
  const isShape = /^(STL|OBJ)/.test(format);
  const liked: Role[] = isShape
    ? ['rigid', 'shell', 'solid']
    : isFlat
      ? ['shell', 'solid']
      : ['solid', 'shell', 'rigid'];
  return liked.find((role) => !obstacles[role]) ?? liked[0];
}

function roleOfType(type: unknown): Role {
  return type === 'reduced-shell' ? 'shell' : (type as Role);
}

function noteOn(role: Role, { isFlat, matrices }: MeshPreview): string | undefined {
  if (role === 'reduced')
    return `With ${FREE_MODES} free modes${matrices ? ', from its matrices' : isFlat ? ', in plane strain' : ''}.`;
  if (matrices) return 'Its matrices are left out.';
  return role === 'solid' && isFlat ? 'In plane strain.' : undefined;
}

function Question({
  label,
  note,
  children,
}: {
  label: string;
  note?: string;
  children: ReactNode;
}): JSX.Element {
  return (
    <div>
      <label>
        <span>{label}</span>
        {children}
      </label>
      <p className="muted">{note}</p>
    </div>
  );
}

/** Asks the unit of a mesh, and what becomes of it. */
export function MeshForm({
  preview,
  target,
  addFiles,
}: {
  preview: MeshPreview;
  target?: Path;
  addFiles(): void;
}): JSX.Element {
  const { document } = useDocument.getState();
  const { facts, obstacles, isFlat } = preview;
  const sides = facts.max.map((high, i) => high - facts.min[i]);
  const longest = Math.max(...sides);
  const kind = usePlace.getState().place?.kind;
  const canJoin = document !== undefined && kind !== 'new';
  const [isJoining, setJoining] = useState(kind === 'own');
  const materials = [...new Set([...(isJoining ? namesOf(document, 'materials') : []), ...MATERIALS.keys()])];
  const [answers, setAnswers] = useState<Answers>(() => ({
    role: target ? roleOfType(valueAt(document, [...target.slice(0, 2), 'type'])) : likelyRole(preview),
    unit:
      preview.unit ??
      LENGTH_UNITS.find((unit) => target && unit === valueAt(document, [...target, 'unit'])) ??
      likelyUnit(longest),
    material: materials[0],
    thickness: '',
  }));
  const { role, unit, thickness } = answers;
  const material = materials.includes(answers.material) ? answers.material : materials[0];
  const matrices = role === 'reduced' ? preview.matrices : undefined;
  const massUnit = answers.massUnit ?? usualMassUnit(unit);
  const answer =
    (key: keyof Answers) =>
    ({ target: { value } }: { target: { value: string } }): void =>
      setAnswers({ ...answers, [key]: value });
  const usualThickness = `${brief(Number((longest / 200).toPrecision(1)))} ${unit}`;
  // An open surface still serves a rigid body that has its own inertia.
  const obstacle = target && role === 'rigid' ? undefined : obstacles[role];

  function confirm(event: FormEvent): void {
    event.preventDefault();
    const typed = thickness.trim() || usualThickness;
    const given = {
      ...answers,
      material,
      thickness: Number.isNaN(Number(typed)) ? typed : `${typed} ${unit}`,
    };
    const now = useDocument.getState().document;
    if (target) edit(replaceMeshFile(target, preview, given));
    else if (isJoining && now) {
      edit(addMeshBody(preview, given));
      select({ group: 'bodies', name: nameFor(now, preview) });
    } else openDocumentAsOwn(modelOfMesh(preview, given));
    showDialog(undefined);
  }

  return (
    <form className="dialog-form mesh-form" onSubmit={confirm}>
      <Question
        label="Length unit"
        note={`It measures ${sides
          .slice(0, isFlat ? 2 : 3)
          .map(brief)
          .join(' × ')} ${unit.replace('u', 'µ')}.`}
      >
        <select className="field" value={unit} onChange={answer('unit')} autoFocus>
          {LENGTH_UNITS.map((each) => (
            <option key={each} value={each}>
              {UNIT_NAMES[each]}
            </option>
          ))}
        </select>
      </Question>
      {matrices?.mass !== undefined && (
        <Question label="Mass unit" note={`It weighs ${brief(matrices.mass * MASS_UNITS[massUnit])} kg.`}>
          <select className="field" value={massUnit} onChange={answer('massUnit')}>
            {Object.entries(MASS_UNIT_NAMES).map(([each, text]) => (
              <option key={each} value={each}>
                {text}
              </option>
            ))}
          </select>
        </Question>
      )}
      {!target && (
        <>
          <Question label="It becomes" note={noteOn(role, preview)}>
            <select className="field" value={role} onChange={answer('role')}>
              {Object.entries(ROLES).map(([each, text]) => (
                <option key={each} value={each}>
                  {text}
                </option>
              ))}
            </select>
          </Question>
          {role === 'shell' && (
            <Question label="Thickness">
              <input
                className="field"
                value={thickness}
                placeholder={usualThickness}
                onChange={answer('thickness')}
              />
            </Question>
          )}
          <Question
            label="Material"
            note={role === 'rigid' ? 'It gives the density.' : matrices && 'It gives only the stresses.'}
          >
            <select className="field" value={material} onChange={answer('material')}>
              {materials.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </Question>
          {canJoin && (
            <Question label="It goes into">
              <select
                className="field"
                value={String(isJoining)}
                onChange={({ target }) => setJoining(target.value === 'true')}
              >
                <option value="true">This model</option>
                <option value="false">A new model</option>
              </select>
            </Question>
          )}
        </>
      )}
      <footer>
        {obstacle && (
          <p role="alert">
            It cannot be {ROLES[role].toLowerCase()}. {obstacle}
          </p>
        )}
        {matrices &&
          !(matrices.files.mass && matrices.files.stiffness && matrices.files.mapping) &&
          (obstacle || preview.format.startsWith('ANSYS')) && (
            <button type="button" className="button outlined" onClick={addFiles}>
              Add a file
            </button>
          )}
        <button type="button" className="button" onClick={() => showDialog(undefined)}>
          Cancel
        </button>
        <button className="button confirm" disabled={obstacle !== undefined}>
          {target ? 'Replace' : isJoining ? 'Add' : 'Open'}
        </button>
      </footer>
    </form>
  );
}
