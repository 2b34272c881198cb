/** The parts that the block page shows. */

export { MaintenanceLog } from "../maintenance/MaintenanceLog";
export { TreatmentForm } from "../maintenance/TreatmentForm";
export { WaterPanel } from "../water/WaterPanel";
export { BlockAlerts } from "./BlockAlerts";
