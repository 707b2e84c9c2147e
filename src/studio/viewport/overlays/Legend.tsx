import { Suspense, type JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isStress, type Face } from '../../../results/fields.js';
import { isComparing, useRun } from '../../run/store.js';
import { lazyPanel } from '../../shell/first-picture.js';
import { formatNumber, withUnit } from '../../widgets/format.js';
import { FIELDS, RAMPS, digitsOf, percentOf, unitFor, type ColorScale } from '../color-scale.js';
import {
  canDeform,
  coloringOf,
  coloringsOf,
  hasContacts,
  hasShells,
  hasSolids,
  laminatesOf,
} from '../display.js';
import { restyle, useDisplay, useView, type Coloring } from '../store.js';
import { Deformation } from './Deformation.js';

const SolidControls = lazyPanel<object>(async () => (await import('./SolidControls.js')).SolidControls);
const Peak = lazyPanel<object>(async () => (await import('./Peak.js')).Peak);
const ContactKey = lazyPanel<object>(async () => (await import('../contacts/ContactKey.js')).ContactKey);

function FieldChoice(): JSX.Element {
  const chosen = useView((view) => view.coloring);
  const coloring = useRun((run) => coloringOf(run, chosen));
  const compares = useRun(isComparing);
  const fields = useRun(useShallow(coloringsOf)).filter((option) => option !== 'body');
  return (
    <select
      className="field"
      aria-label="Colour by"
      title="Colour by (C)"
      value={coloring}
      onChange={({ target }) => restyle({ coloring: target.value as Coloring })}
    >
      <option value="body">Colour by {compares ? 'run' : 'body'}</option>
      {[...new Set(fields.map((field) => FIELDS[field].group))].map((group) => (
        <optgroup key={group} label={group}>
          {fields
            .filter((field) => FIELDS[field].group === group)
            .map((field) => (
              <option key={field} value={field}>
                {FIELDS[field].label}
              </option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}

function LayerChoice({ layer, face }: ColorScale): JSX.Element | null {
  const laminates = useRun(
    useShallow(({ recording }) => (recording ? laminatesOf(recording.outline.scene) : [])),
  );
  if (!laminates.length) return null;
  const deepest = laminates.reduce((most, layers) => (layers.length > most.length ? layers : most));
  return (
    <select
      className="field"
      aria-label="Layer"
      title="Layers count from the back of a shell"
      value={layer ?? ''}
      onChange={({ target }) => restyle({ layer: target.value ? Number(target.value) : undefined })}
    >
      <option value="">{face ? 'Outer layer' : 'Largest of all layers'}</option>
      {deepest.map(({ angle }, index) => {
        const isShared = laminates.every((layers) => (layers[index]?.angle ?? angle) === angle);
        return (
          <option key={index} value={index}>
            {`Layer ${index + 1}${isShared ? `, at ${formatNumber((180 * angle) / Math.PI, 3)}°` : ''}`}
          </option>
        );
      })}
    </select>
  );
}

function FaceChoice({ face }: ColorScale): JSX.Element | null {
  if (!useRun(hasShells)) return null;
  return (
    <select
      className="field"
      aria-label="Face"
      title="The front is the side that a shell’s normal points to"
      value={face ?? ''}
      onChange={({ target }) => restyle({ face: (target.value || undefined) as Face | undefined })}
    >
      <option value="">Larger of both faces</option>
      <option value="front">Front face</option>
      <option value="back">Back face</option>
    </select>
  );
}

function Ramp(scale: ColorScale): JSX.Element {
  const { field, ramp, min, max, isRelative } = scale;
  const { unit, size } = isRelative ? percentOf(max) : unitFor(field, max);
  const tick = (value: number): string => formatNumber(value / size, digitsOf(scale));
  return (
    <>
      <div className="ramp" style={{ background: `linear-gradient(to right, ${RAMPS[ramp].join()})` }} />
      <div className="ticks">
        <span>{tick(min)}</span>
        <span>{tick((min + max) / 2)}</span>
        <span>{withUnit(tick(max), unit)}</span>
      </div>
    </>
  );
}

/** Chooses what the colours mean and how deformation is drawn, and shows both scales. */
export function Legend(): JSX.Element {
  const scale = useDisplay((display) => display.scale);
  const hasPeak = useDisplay((display) => display.peak !== undefined);
  const deforms = useRun(canDeform);
  const showsSolids = useRun(hasSolids);
  const showsContacts = useRun(hasContacts);
  return (
    <div className="overlay legend" role="group" aria-label="Legend">
      <FieldChoice />
      {scale && isStress(scale.field) && <LayerChoice {...scale} />}
      {scale && isStress(scale.field) && <FaceChoice {...scale} />}
      {scale && <Ramp {...scale} />}
      <Suspense>{hasPeak && <Peak />}</Suspense>
      <Suspense>{showsSolids && <SolidControls />}</Suspense>
      <Suspense>{showsContacts && <ContactKey />}</Suspense>
      {deforms && <Deformation />}
    </div>
  );
}
