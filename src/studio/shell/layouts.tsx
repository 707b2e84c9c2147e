import { Suspense, lazy, useEffect, type JSX } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Inspector } from '../inspector/Inspector.js';
import { Plots } from '../plots/Plots.js';
import { ProblemsPanel } from '../run/ProblemsPanel.js';
import { RunAlert } from '../run/RunAlert.js';
import { Timeline } from '../timeline/Timeline.js';
import { Tree } from '../tree/Tree.js';
import { Viewport } from '../viewport/Viewport.js';
import { Boundary } from '../widgets/Boundary.js';
import { giveUpOnPicture } from './first-picture.js';
import { usePanel, type PanelName } from './panels.js';
import { Tabs } from './Tabs.js';

const JsonView = lazy(async () => ({ default: (await import('../json/JsonView.js')).JsonView }));
const LessonPanel = lazy(async () => ({ default: (await import('../lesson/LessonPanel.js')).LessonPanel }));

export const PANELS: Record<PanelName, JSX.Element> = {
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
  JSON: (
    <Boundary key="json" name="The JSON view">
      <Suspense>
        <JsonView />
      </Suspense>
    </Boundary>
  ),
  Lesson: (
    <Boundary key="lesson" name="The lesson">
      <Suspense>
        <LessonPanel />
      </Suspense>
    </Boundary>
  ),
};

export const STAGE = (
  <div className="stack">
    <RunAlert />
    <Boundary name="The viewport" onError={giveUpOnPicture}>
      <Viewport />
    </Boundary>
  </div>
);

const SIDE_PANEL = { collapsible: true, maxSize: '40%', groupResizeBehavior: 'preserve-pixel-size' } as const;

const SIDE_TABS: PanelName[] = ['Inspector', 'JSON', 'Lesson'];

/** In pixels. Text needs more room than the inspector. */
const JSON_WIDTH = 470;

export function WideLayout(): JSX.Element {
  const shown = usePanel((panel) => (SIDE_TABS.includes(panel.shown) ? panel.shown : 'Inspector'));
  const side = usePanelRef();
  useEffect(() => {
    let usual: number | undefined;
    return usePanel.subscribe((now, before) => {
      const width = side.current?.getSize().inPixels;
      if (width === undefined || now.shown === before.shown) return;
      if (now.shown === 'JSON') {
        usual = width;
        side.current?.resize(Math.max(width, JSON_WIDTH));
      } else if (before.shown === 'JSON' && usual) side.current?.resize(usual);
    });
  }, [side]);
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
      <Panel {...SIDE_PANEL} panelRef={side} defaultSize={304} minSize={240}>
        <div className="stack">
          <Tabs names={SIDE_TABS} shown={shown} />
          {PANELS[shown]}
        </div>
      </Panel>
    </Group>
  );
}

/** On a phone or a narrow window the panels take turns under the viewport. */
export function NarrowLayout(): JSX.Element {
  const shown = usePanel((panel) => panel.shown);
  return (
    <Group orientation="vertical">
      <Panel minSize={140}>{STAGE}</Panel>
      <Separator className="separator" aria-label="Resize the panels" />
      <Panel defaultSize="50%" minSize={84}>
        <div className="stack">
          <Timeline />
          <Tabs names={Object.keys(PANELS) as PanelName[]} shown={shown} />
          {PANELS[shown]}
        </div>
      </Panel>
    </Group>
  );
}
