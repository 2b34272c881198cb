import { api, call, type Schemas } from "../api";
import { language, pressureUnit, units } from "../i18n";
import { goHome, refreshSession, switchFarm } from "../shell";

/** Opens a farm that the user has just gained. */
export async function enterFarm(id: string | undefined): Promise<void> {
  await refreshSession();
  if (id) switchFarm(id);
  goHome();
}

export async function openDemo(): Promise<void> {
  await enterFarm((await call(api.POST("/api/v1/demo"))).farm_id);
}

/** A new farm starts with the language, units and time zone of the device that creates it. */
export function newFarm(name: string): Schemas["FarmIn"] {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return {
    name,
    language: language.value,
    units: units.value,
    pressure_unit: pressureUnit.value,
    // A browser that cannot tell says "Etc/Unknown", or gives an offset.
    time_zone: Intl.supportedValuesOf("timeZone").includes(zone) ? zone : "UTC",
  };
}
