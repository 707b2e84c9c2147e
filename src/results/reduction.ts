/** A free vibration of a reduced body. Its rigid motions are not among them. */
export interface ReducedMode {
  /** In Hz. */
  frequency: number;
  /** That of the whole mesh, with the same regions rigid. The highest modes have none. */
  fullFrequency?: number;
  /** What it mostly is, such as "bending along y". */
  label: string;
}

export interface ReductionFacts {
  /** The same for the same inputs, whatever the body is called. */
  key: string;
  /** Of the whole mesh. */
  fullFreedoms: number;
  /** Ascending. */
  modes: ReducedMode[];
}

export interface ReductionProgress {
  body: string;
  /** What is being done, such as "Finding modes". */
  stage: string;
  /** How much of this body's work is done, roughly, from 0 to 1. */
  share: number;
}

export const REDUCTION_ENDING = '.reduction';

/** A body's name as a part of a file's. Different names stay different. */
export const safeName = (name: string): string =>
  name.replace(/[^\p{L}\p{N} _-]/gu, (character) => `%${character.codePointAt(0)!.toString(16)}`);
