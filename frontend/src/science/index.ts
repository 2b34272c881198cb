/** `evaluation.field` for a phone with no signal. `science.test.ts` holds it to the Python. */

export {
  CLASS_TABLES,
  type ClassTable,
  chosenTable,
  classify,
  DEFAULT_TABLES,
  TONES,
  type Tone,
} from "./classes";
export { analyse, evaluate } from "./evaluate";
export { advisedCatches, intervalOf } from "./intervals";
export { PLAN_NAMES, planPlaces } from "./plans";
export { fractionAlong, fractionsAlong, numberAlong, parsePosition } from "./positions";
export { MAX_FLOW_L_H, ReadingError, readingFlow } from "./readings";
export { rounded } from "./rounding";
export { isSuspect } from "./suspects";
export type * from "./types";
