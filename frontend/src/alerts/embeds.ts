/** The parts that the block page shows. */

export { BlockAlerts } from "./BlockAlerts";
export { MaintenanceLog } from "./MaintenanceLog";
export { TreatmentForm } from "./TreatmentForm";
export { WaterPanel } from "./WaterPanel";
