import type { MeterReading } from "../../field/store/types";
import { formatQuantity, type Quantity } from "../../i18n";

/** A reading's figures on one line. Their units say what each is. */
export function readingLine(reading: MeterReading): string {
  const figures: [number | null | undefined, Quantity][] = [
    [reading.total_m3 ?? reading.volume_m3, "m3"],
    [reading.duration_s && reading.duration_s / 3600, "h"],
    [reading.flow_m3_h, "m3_h"],
    [reading.pressure_kpa, "kpa"],
  ];
  return figures
    .flatMap(([value, unit]) => (value == null ? [] : formatQuantity(value, unit)))
    .join(" · ");
}
