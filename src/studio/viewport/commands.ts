import { Ghost, Grid3x3, Hash, LayoutGrid, Route, Scan, Shapes, Slice, X } from 'lucide-react';
import { select } from '../document/selection.js';
import { useRun } from '../run/store.js';
import type { Command } from '../shell/command.js';
import { BUILD_COMMANDS } from '../tools/commands.js';
import { canCut, canDeform, hasCells, hasContacts, hasSolids } from './display.js';
import { aimCamera, facingCut, nextColoring, restyle, toggleLayer, useDisplay, useView } from './store.js';

const deforms = (): boolean => canDeform(useRun.getState());
const touches = (): boolean => hasContacts(useRun.getState());

export const VIEW_COMMANDS = {
  fit: { label: 'Fit the whole motion', icon: Scan, key: 'f', run: () => aimCamera() },
  front: { label: 'Front view', key: '1', run: () => aimCamera('front') },
  side: { label: 'Side view', key: '2', run: () => aimCamera('side') },
  top: { label: 'Top view', key: '3', run: () => aimCamera('top') },
  oblique: { label: '3D view', key: '4', run: () => aimCamera('oblique') },
  coloring: { label: 'Next colouring', key: 'c', run: nextColoring },
  trails: { label: 'Trails', icon: Route, key: 't', run: () => toggleLayer('trails') },
  symbols: { label: 'Symbols', icon: Shapes, key: 's', run: () => toggleLayer('symbols') },
  grid: { label: 'Grid', icon: Grid3x3, key: 'g', run: () => toggleLayer('grid') },
  contactPoints: {
    label: 'Contact points',
    key: 'Shift+q',
    when: touches,
    run: () => toggleLayer('contactPoints'),
  },
  contactForces: {
    label: 'Contact forces',
    key: 'Shift+z',
    when: touches,
    run: () => toggleLayer('contactForces'),
  },
  trueScale: {
    label: 'True or automatic deformation scale',
    key: 'Shift+d',
    when: deforms,
    run: () => restyle({ deformation: useView.getState().deformation === undefined ? 1 : undefined }),
  },
  ghost: {
    label: 'Undeformed shape',
    icon: Ghost,
    key: 'Shift+g',
    when: deforms,
    run: () => restyle({ ghost: !useDisplay.getState().ghost }),
  },
  meshLines: {
    label: 'Mesh lines',
    icon: Hash,
    key: 'Shift+l',
    when: () => hasCells(useRun.getState()),
    run: () => restyle({ meshLines: !useView.getState().meshLines }),
  },
  perElement: {
    label: 'One colour per element',
    icon: LayoutGrid,
    key: 'Shift+e',
    when: () => hasSolids(useRun.getState()),
    run: () => restyle({ perElement: !useView.getState().perElement }),
  },
  cut: {
    label: 'Cut solids open',
    icon: Slice,
    key: 'Shift+x',
    when: () => canCut(useRun.getState()),
    run: () => restyle({ cut: useDisplay.getState().cut ? false : facingCut() }),
  },
  deselect: { label: 'Clear the selection', icon: X, key: 'Escape', run: () => select(undefined) },
} satisfies Record<string, Command>;

/** Building comes first, so that Escape puts a tool down before it clears the selection. */
export const VIEWPORT_GROUPS = { Build: BUILD_COMMANDS, View: VIEW_COMMANDS };
