import {
  Activity,
  Anchor,
  ArrowDownToDot,
  ArrowDownToLine,
  Box,
  Boxes,
  ChevronRight,
  Circle,
  CircleDot,
  Flame,
  Grid2x2,
  Layers,
  Minus,
  RotateCw,
  Spline,
  Thermometer,
  TriangleAlert,
  Variable,
  Waves,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import type { JSX, MouseEvent } from 'react';
import type { Group } from '../../model/schema/model.js';
import { GROUP_LABELS } from '../document/selection.js';
import { startRenaming } from '../editing/renaming.js';
import { wordsOf } from '../widgets/format.js';
import { Touching } from '../widgets/icons.js';
import type { Row } from './rows.js';

const GROUP_ICONS: Record<Group, LucideIcon> = {
  bodies: Box,
  supports: Anchor,
  joints: CircleDot,
  loads: ArrowDownToDot,
  contacts: Touching,
  sensors: Activity,
  states: Variable,
  events: Zap,
  materials: Layers,
};
const TYPE_ICONS: Record<string, LucideIcon> = {
  cable: Spline,
  beam: Minus,
  shell: Grid2x2,
  solid: Boxes,
  reduced: Boxes,
  'reduced-shell': Grid2x2,
  temperature: Thermometer,
  'heat-flux': Flame,
  pressure: ArrowDownToLine,
  mass: Circle,
  torque: RotateCw,
  spring: Waves,
};

interface Props {
  row: Row;
  id: string;
  top: number;
  isActive: boolean;
  isSelected: boolean;
  isAtFault: boolean;
  onClick(event: MouseEvent): void;
  onContextMenu(): void;
}

export function TreeRow({ row, id, top, isActive, isSelected, isAtFault, ...handlers }: Props): JSX.Element {
  const shared = {
    id,
    role: 'treeitem',
    'aria-level': row.level,
    'data-active': isActive,
    style: { top },
    ...handlers,
  };
  if (row.level === 1) {
    return (
      <div {...shared} aria-expanded={row.isOpen}>
        <ChevronRight className="chevron" aria-hidden />
        <strong>{GROUP_LABELS[row.group]}</strong>
        <small>{row.count}</small>
      </div>
    );
  }
  const typeIcon = Object.hasOwn(TYPE_ICONS, row.type) ? TYPE_ICONS[row.type] : GROUP_ICONS[row.group];
  const Icon = isAtFault ? TriangleAlert : typeIcon;
  return (
    <div
      {...shared}
      aria-selected={isSelected}
      aria-posinset={row.position}
      aria-setsize={row.count}
      data-fault={isAtFault}
      title={row.name}
      onDoubleClick={startRenaming}
    >
      <Icon aria-hidden={!isAtFault} aria-label={isAtFault ? 'At fault:' : undefined} />
      <span className="ellipsis">{row.name}</span>
      <small className="ellipsis">{wordsOf(row.type).toLowerCase()}</small>
    </div>
  );
}
