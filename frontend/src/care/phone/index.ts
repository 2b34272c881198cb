/** Care on the phone, in one chunk that the first page fetches while it still has a signal. */

import "../care.css";

import { afterLoading } from "../../field/parts/Stored";
import { PlanView } from "./PlanView";

// It shares its parts with the pages here, and a chunk of its own would split them up.
export { default as MeterReadingPage } from "../../meters/phone/ReadingPage";
export { DueWork } from "./DueWork";
export const PlanPage = afterLoading(PlanView);
