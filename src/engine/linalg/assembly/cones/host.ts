/** The normal force of a compliant law, for a touch that has `moved` so far under its `present` one. */
export declare function compliantForce(touch: usize, moved: f64, present: f64, mobility: f64): f64;
