import { doubtsAbout } from '../model/plausibility.js';
import type { Problem } from '../model/problems.js';
import type { Model } from '../model/schema/model.js';
import { hasModes, layoutOf, withMachineColumns } from '../results/history.js';
import type { Mode } from '../results/modes.js';
import type { HandMove, RunChunk, RunOutline, RunStatus } from '../results/run.js';
import { affordableFrames } from '../results/scene.js';
import type { Analysis, Schedule, Workspace } from './analyses/analysis.js';
import { endlessSchedule, outputStepOf, scheduleOf } from './analyses/schedule.js';
import { SolverStop } from './analyses/stop.js';
import { checkHeld } from './checks/held.js';
import { doubtsAboutDrives, doubtsAboutJoining } from './checks/joining.js';
import { checkSpin } from './checks/spin.js';
import { doubtsAboutStep } from './checks/step.js';
import type { Connection } from './joints/joint.js';
import { Hand } from './loads/hand.js';
import { EnergyAudit } from './output/audit.js';
import { FrameWriter } from './output/frames.js';
import { HistoryWriter } from './output/history.js';
import { machineProbes } from './output/journals.js';
import { describeCampbell, describeMode } from './output/modes.js';
import { Records } from './output/records.js';
import { probesOf, readingOf, type Probe, type Reading } from './output/sensors.js';
import { posedModel, prepareAnalysis, restsOnStatics } from './solver.js';
import type { Body } from './system/body.js';
import { compile } from './system/compile.js';
import { Observer } from './system/observer.js';

export interface RunOptions {
  /** Whether to lay out a scene and give frames to draw. */
  frames?: boolean;
  /** Whether a dynamic run goes on past its end, for ever. */
  live?: boolean;
}

/** What a live run gives as its number of frames. It gives one for every output, and leaves thinning to its reader. */
const LIVE_FRAMES = 1000;

const SHAPE_SENSORS: readonly string[] = ['position', 'displacement', 'rotation'];

/** One run of a model, solved piece by piece so that its caller stays in control. */
export class Run {
  readonly outline: RunOutline;
  private readonly notices: Problem[];
  private readonly workspace: Workspace;
  private readonly analysis: Analysis;
  private readonly schedule: Schedule;
  /** Those that may yet have something to say of their state. */
  private readonly watched: Set<Body>;
  /** The joints that can come to an end of their travel. */
  private readonly limited: Connection[];
  private readonly followers: Probe[];
  /** The sensors that read the model's shape. */
  private readonly shapeProbes: Probe[];
  private readonly history: HistoryWriter;
  private readonly hand: Hand;
  private readonly audit: EnergyAudit;
  private readonly painter: FrameWriter;
  private readonly rows: Records<Float64Array<ArrayBuffer>>;
  private readonly frames: Records<Float32Array<ArrayBuffer>>;
  private readonly frameTimes = new Records<Float64Array<ArrayBuffer>>(Float64Array, 1);
  private readonly frameStride: number;
  /** The output that is being worked towards. */
  private output = 0;
  private recorded = { row: NaN, frame: NaN };
  private status: RunStatus = 'running';
  private modes?: Mode[];
  private campbell?: RunChunk['campbell'];
  private failure?: Problem;
  private milliseconds: number;

  /** @throws ModelError if the model cannot run. */
  constructor(model: Model, { frames = false, live = false }: RunOptions = {}) {
    const compiled = compile(posedModel(model));
    const probes = probesOf(compiled);
    const { analysis: settings } = model;
    const journals = compiled.connections.flatMap(({ journals: own = [] }) => own);
    const plain = layoutOf(
      settings.type,
      probes.map(({ channel }) => channel),
      [...compiled.bodies.values()].some(({ heat }) => heat),
      compiled.contacts !== undefined,
    );
    const isAuto = settings.type === 'dynamic' && settings.step === 'auto';
    const isPaced = compiled.blueprint.attendants.length > 0 || compiled.contacts !== undefined;
    const layout = withMachineColumns(plain, journals, isAuto || isPaced);
    const { width } = layout;
    const schedule =
      live && settings.type === 'dynamic' ? endlessSchedule(settings) : scheduleOf(settings, width);
    if (settings.type === 'modal' && settings.spin) checkSpin(compiled, model);
    if (restsOnStatics(model)) checkHeld(compiled);
    this.schedule = schedule;
    this.notices = [
      ...doubtsAbout(model),
      ...compiled.blueprint.notices,
      ...(settings.type === 'dynamic' ? doubtsAboutJoining(compiled) : []),
      ...doubtsAboutDrives(compiled),
      ...doubtsAboutStep(compiled),
    ];
    this.watched = new Set([...compiled.bodies.values()].filter(({ doubt }) => doubt));
    this.limited = compiled.connections.filter(({ fault }) => fault);
    this.shapeProbes = probes.filter(({ channel }) =>
      SHAPE_SENSORS.includes(model.sensors[channel.name]?.type),
    );

    const began = performance.now();
    const { workspace, analysis, facts } = prepareAnalysis(compiled, schedule, this.notices, probes);
    this.workspace = workspace;
    this.analysis = analysis;
    if (compiled.blueprint.observedCount && (frames || probes.some(({ readsSection }) => readsSection)))
      workspace.system.observer = new Observer(workspace.system);
    const written = [...probes, ...machineProbes(layout, journals, workspace.system, analysis)];
    this.followers = written.filter(({ follow }) => follow);
    this.history = new HistoryWriter(workspace.system, workspace.state, written, layout);
    this.hand = new Hand(
      workspace.system,
      compiled.bodies,
      settings.type !== 'dynamic' ? 0 : settings.step === 'auto' ? outputStepOf(settings) : settings.step,
    );
    this.audit = new EnergyAudit(workspace, model, layout);
    this.milliseconds = performance.now() - began;

    this.painter = new FrameWriter(
      compiled,
      [...compiled.markers, ...probes.flatMap(({ marker }) => marker ?? [])],
      frames,
    );
    const { scene } = this.painter;
    const affordable = affordableFrames(scene);
    const outputs = schedule.count === Infinity ? Math.min(LIVE_FRAMES, affordable) : schedule.count;
    this.frameStride = frames ? Math.ceil(outputs / affordable) : 0;
    this.rows = new Records<Float64Array<ArrayBuffer>>(Float64Array, width);
    this.frames = new Records<Float32Array<ArrayBuffer>>(Float32Array, scene.frameSize);
    this.outline = {
      history: layout,
      scene,
      facts,
      end: schedule.end,
      prices: workspace.system.pattern.factor.prices,
      rowCount: hasModes(layout) ? 1 : schedule.count + 1,
      frameCount: frames ? (hasModes(layout) ? 0 : Math.ceil(outputs / this.frameStride)) + 1 : 0,
    };
  }

  /** How far the solver has come. */
  get time(): number {
    return this.analysis.position ?? this.workspace.state.time;
  }

  /** Pulls a body as a user does with the pointer. The work of that is in the ledger. */
  moveHand(move: HandMove): void {
    if (this.status === 'running') this.hand.move(move);
  }

  /** Solves for about this long, or `until` a time of the run, and at least one step. The first call with 0 gives just the start. */
  advance(milliseconds: number, until = Infinity): RunChunk {
    const began = performance.now();
    const wasRunning = this.status === 'running';
    try {
      while (this.status === 'running') {
        this.step();
        if (this.time >= until) break;
        if (milliseconds !== Infinity && performance.now() - began >= milliseconds) break;
      }
    } catch (error) {
      if (!(error instanceof SolverStop)) throw error;
      this.status = 'stopped';
      this.failure = error.problem;
      this.record(true);
    }
    this.milliseconds += performance.now() - began;
    const { system, effort } = this.workspace;
    if (wasRunning && this.status !== 'running') system.heap.release();
    return {
      rows: this.rows.take(),
      frameTimes: this.frameTimes.take(),
      frames: this.frames.take(),
      notices: this.notices.splice(0),
      limitPoints: [...(this.analysis.limitPoints ?? [])],
      events: this.analysis.occurrences?.splice(0),
      modes: wasRunning ? this.modes : undefined,
      campbell: wasRunning ? this.campbell : undefined,
      status: this.status,
      failure: this.failure,
      stats: {
        unknowns: system.pattern.factor.size,
        ...effort,
        meshChanges: 0,
        solveSeconds: this.milliseconds / 1000,
      },
    };
  }

  private step(): void {
    this.hand.follow(this.time);
    if (this.output === 0) this.analysis.start();
    else if (!this.analysis.stepTowards(this.output)) {
      for (const probe of this.followers) probe.follow!(this.reading());
      return this.checkLimits();
    }
    this.checkLimits();
    const isLast = this.analysis.isFinished || this.output === this.schedule.count;
    const isLimit = this.analysis.limitPoints?.at(-1) === this.output;
    this.record(isLast || isLimit || this.output % this.frameStride === 0);
    this.audit.stopIfBlownUp();
    this.output++;
    if (!isLast) return;
    this.modes = this.analysis.modes?.map((mode) =>
      describeMode(mode, this.reading(), this.painter, this.shapeProbes),
    );
    const { campbell } = this.analysis;
    this.campbell = campbell && describeCampbell(campbell, this.reading(), this.painter);
    this.status = 'ok';
  }

  private checkLimits(): void {
    for (const { name, groups, fault } of this.limited) {
      const message = !groups[0].isOff && fault!(this.reading());
      if (message) throw new SolverStop({ path: ['joints', name], message });
    }
  }

  private record(withFrame: boolean): void {
    const { recorded, time } = this;
    const reading = this.reading();
    if (recorded.row !== time) this.audit.check(this.history.write(time, reading, this.rows.next()));
    recorded.row = time;
    if (this.watched.size) this.watch(reading);
    if (!withFrame || !this.frameStride || recorded.frame === time) return;
    const { history, scene } = this.outline;
    const frame = this.frames.next();
    // Buckling shows the loads that its factors multiply. Modes are measured from the state that they are about.
    this.painter.write(history.analysis === 'buckling' ? { ...reading, time: 1 } : reading, frame);
    if (hasModes(history)) scene.rest.set(frame);
    this.frameTimes.next()[0] = recorded.frame = time;
  }

  private watch(reading: Reading): void {
    for (const body of this.watched) {
      const message = body.doubt!(reading);
      if (!message) continue;
      this.notices.push({ path: ['bodies', body.name], message });
      this.watched.delete(body);
    }
  }

  private reading(): Reading {
    return readingOf(this.workspace, () => this.analysis.forces());
  }
}
