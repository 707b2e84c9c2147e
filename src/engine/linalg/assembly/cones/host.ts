/** The normal force of a compliant law, for a touch that has `moved` so far under its `present` one. */
export declare function compliantForce(touch: usize, moved: f64, present: f64, mobility: f64): f64;
/** Sets the tangential forces in the record of a touch whose friction has no cone. */
export declare function smoothFriction(touch: usize, normal: f64, along: f64, across: f64): void;
