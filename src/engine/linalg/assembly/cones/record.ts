// The fields of a touch's record, in bytes: see `../../../contact/solver/cones.ts`. Vectors have the normal first.
export const FORCE: usize = 0;
/** How far the touch is from holding under the forces that the solve began with. */
export const FREE: usize = 24;
/** Coulomb's coefficient, or −1 for a smooth law. */
export const FRICTION: usize = 48;
/** The slip at which friction is whole, or −1 for a touch that has no compliant law. */
export const CREEP: usize = 56;
/** The least mobility that counts as a way to move. */
export const RIGIDITY: usize = 64;
export const SLIPS: usize = 72;
/** J times the shifts, as `measure` last found it. */
export const MOVED: usize = 80;
export const LAST_FORCE: usize = 104;
export const HEADING: usize = 128;
/** J·A⁻¹·Jᵀ, column after column. */
export const MOBILITY: usize = 152;
export const SIDES: usize = 224;
export const RECORD: usize = 288;

// The integers of each of the two sides. All spans are whole pairs of numbers, and 0 for a fixed body.
/** The shifts of its component, their span, and the inverse on them. */
export const SHIFTS: usize = 0;
export const SPAN: usize = 1;
export const INVERSE: usize = 2;
/** Where among those the three rows of J start, and their span. */
export const FIRST: usize = 3;
export const ROW_SPAN: usize = 4;
/** The rows, and after them the three columns of A⁻¹·Jᵀ. */
export const ROWS: usize = 5;
export const SIDE: usize = 32;
