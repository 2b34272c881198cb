/** Care on the phone, in one chunk that the first page fetches while it still has a signal. */

import "../care.css";

import { afterLoading } from "../../field/parts/Stored";
import { PlanView } from "./PlanView";

export { DueWork } from "./DueWork";
export const PlanPage = afterLoading(PlanView);
