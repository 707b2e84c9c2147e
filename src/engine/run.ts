import type { Problem } from '../model/problems.js';
import type { Model } from '../model/schema/model.js';
import { COLUMN } from '../results/history.js';
import type { RunChunk, RunOutline, RunStatus } from '../results/run.js';
import type { Analysis, Workspace } from './analyses/analysis.js';
import { scheduleOf } from './analyses/schedule.js';
import { SolverStop } from './analyses/stop.js';
import { EnergyAudit } from './output/audit.js';
import { FrameWriter } from './output/frames.js';
import { HistoryWriter } from './output/history.js';
import { Records } from './output/records.js';
import { probesOf, type Probe, type Reading } from './output/sensors.js';
import { prepareAnalysis } from './solver.js';
import { compile } from './system/compile.js';
import type { Unknowns } from './system/system.js';

export interface RunOptions {
  /** Whether to lay out a scene and give frames to draw. */
  frames?: boolean;
}

/** Past either of these, only every second, third, … output gets a frame. */
const FRAME_BUDGET = { count: 6000, bytes: 200e6 };

/** One run of a model, solved piece by piece so that its caller stays in control. */
export class Run {
  readonly outline: RunOutline;
  private readonly notices: Problem[];
  private readonly workspace: Workspace;
  private readonly analysis: Analysis;
  private readonly followers: Probe[];
  private readonly history: HistoryWriter;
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
  private failure?: Problem;
  private milliseconds: number;

  /** @throws ModelError if the model cannot run. */
  constructor(model: Model, { frames = false }: RunOptions = {}) {
    const compiled = compile(model);
    const probes = probesOf(compiled);
    const width = probes.reduce((sum: number, { channel }) => sum + channel.size, COLUMN.firstSensor);
    const schedule = scheduleOf(model.analysis, width);
    this.notices = [...compiled.blueprint.notices];
    this.followers = probes.filter(({ follow }) => follow);

    const began = performance.now();
    const { workspace, analysis } = prepareAnalysis(compiled, schedule, this.notices);
    this.workspace = workspace;
    this.analysis = analysis;
    this.history = new HistoryWriter(workspace.system, workspace.state, probes);
    this.audit = new EnergyAudit(workspace);
    this.milliseconds = performance.now() - began;

    this.painter = new FrameWriter(
      compiled,
      [...compiled.markers, ...probes.flatMap(({ marker }) => marker ?? [])],
      frames,
    );
    const { scene } = this.painter;
    const affordable = Math.max(Math.min(FRAME_BUDGET.count, FRAME_BUDGET.bytes / (4 * scene.frameSize)), 2);
    this.frameStride = frames ? Math.ceil(schedule.count / affordable) : 0;
    this.rows = new Records<Float64Array<ArrayBuffer>>(Float64Array, width);
    this.frames = new Records<Float32Array<ArrayBuffer>>(Float32Array, scene.frameSize);
    this.outline = {
      history: { width, sensors: probes.map(({ channel }) => channel), analysis: model.analysis.type },
      scene,
      end: schedule.end,
      rowCount: schedule.count + 1,
      frameCount: frames ? Math.ceil(schedule.count / this.frameStride) + 1 : 0,
    };
  }

  /** How far the solver has come. */
  get time(): number {
    return this.workspace.state.time;
  }

  /** Solves for about this long, and at least one step. The first call with 0 gives just the start. */
  advance(milliseconds: number): RunChunk {
    const began = performance.now();
    const wasRunning = this.status === 'running';
    try {
      while (this.status === 'running') {
        this.step();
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
      status: this.status,
      failure: this.failure,
      stats: {
        unknowns: system.unknownCount,
        ...effort,
        meshChanges: 0,
        solveSeconds: this.milliseconds / 1000,
      },
    };
  }

  private step(): void {
    if (this.output === 0) this.analysis.start();
    else if (!this.analysis.stepTowards(this.output)) {
      for (const probe of this.followers) probe.follow!(this.reading());
      return;
    }
    const isLast = this.output === this.outline.rowCount - 1;
    this.record(isLast || this.output % this.frameStride === 0);
    this.output++;
    if (isLast) this.status = 'ok';
  }

  private record(withFrame: boolean): void {
    const { recorded, time } = this;
    const reading = this.reading();
    if (recorded.row !== time) this.audit.check(this.history.write(reading, this.rows.next()));
    recorded.row = time;
    if (!withFrame || !this.frameStride || recorded.frame === time) return;
    this.painter.write(reading, this.frames.next());
    this.frameTimes.next()[0] = recorded.frame = time;
  }

  private reading(): Reading {
    const { system, state } = this.workspace;
    let forces: Unknowns | undefined;
    return {
      system,
      time: state.time,
      dimension: system.blueprint.dimension,
      q: state.q.array,
      v: state.v.array,
      forces: () => (forces ??= this.analysis.forces()),
    };
  }
}
