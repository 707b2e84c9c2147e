/** Throws if a run may not use so many bytes. */
export declare function checkMemory(bytes: f64): void;
