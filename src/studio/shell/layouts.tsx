import { useState, type JSX } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Inspector } from '../inspector/Inspector.js';
import { Plots } from '../plots/Plots.js';
import { ProblemsPanel } from '../run/ProblemsPanel.js';
import { RunAlert } from '../run/RunAlert.js';
import { Timeline } from '../timeline/Timeline.js';
import { Tree } from '../tree/Tree.js';
import { Viewport } from '../viewport/Viewport.js';
import { Boundary } from '../widgets/Boundary.js';
import { giveUpOnPicture } from './first-picture.js';

const PANELS = {
  Plots: (
    <Boundary key="plots" name="The plots">
      <Plots />
    </Boundary>
  ),
  Inspector: (
    <Boundary key="inspector" name="The inspector">
      <Inspector />
    </Boundary>
  ),
  Model: (
    <Boundary key="tree" name="The model tree">
      <div className="stack">
        <Tree />
        <ProblemsPanel />
      </div>
    </Boundary>
  ),
};

const STAGE = (
  <div className="stack">
    <RunAlert />
    <Boundary name="The viewport" onError={giveUpOnPicture}>
      <Viewport />
    </Boundary>
  </div>
);

const SIDE_PANEL = { collapsible: true, maxSize: '40%', groupResizeBehavior: 'preserve-pixel-size' } as const;

export function WideLayout(): JSX.Element {
  return (
    <Group>
      <Panel minSize={480}>
        <Group orientation="vertical">
          <Panel minSize={160}>
            <Group>
              <Panel {...SIDE_PANEL} defaultSize={208} minSize={140}>
                {PANELS.Model}
              </Panel>
              <Separator className="separator" aria-label="Resize the model tree" />
              <Panel minSize={280}>{STAGE}</Panel>
            </Group>
          </Panel>
          <Separator className="separator" aria-label="Resize the plots" />
          <Panel defaultSize="41%" minSize={200} collapsible collapsedSize={44}>
            <div className="stack">
              <Timeline />
              {PANELS.Plots}
            </div>
          </Panel>
        </Group>
      </Panel>
      <Separator className="separator" aria-label="Resize the inspector" />
      <Panel {...SIDE_PANEL} defaultSize={304} minSize={240}>
        {PANELS.Inspector}
      </Panel>
    </Group>
  );
}

/** On a phone or a narrow window the panels take turns under the viewport. */
export function NarrowLayout(): JSX.Element {
  const [shown, show] = useState<keyof typeof PANELS>('Plots');
  return (
    <Group orientation="vertical">
      <Panel minSize={140}>{STAGE}</Panel>
      <Separator className="separator" aria-label="Resize the panels" />
      <Panel defaultSize="50%" minSize={84}>
        <div className="stack">
          <Timeline />
          <nav className="tabs" aria-label="Panels">
            {(Object.keys(PANELS) as (keyof typeof PANELS)[]).map((name) => (
              <button
                key={name}
                type="button"
                className="button"
                aria-pressed={name === shown}
                onClick={() => show(name)}
              >
                {name}
              </button>
            ))}
          </nav>
          {PANELS[shown]}
        </div>
      </Panel>
    </Group>
  );
}
