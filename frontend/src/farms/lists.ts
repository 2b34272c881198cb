/** The lists that several sections need whole. */

import { allPages, api, call, type Schemas } from "../api";
import { locale } from "../i18n";

export type Block = Schemas["BlockOut"];
export type EmitterModel = Schemas["EmitterModelOut"];
export type Station = Schemas["StationOut"];
export type WaterSource = Schemas["WaterSourceOut"];

/** Block 2 comes before Block 10. */
function byName<Item extends { name: string }>(items: Item[]): Item[] {
  const { compare } = new Intl.Collator(locale.value, { numeric: true });
  return items.sort((one, other) => compare(one.name, other.name));
}

export function loadBlocks(): Promise<Block[]> {
  return allPages((query) => call(api.GET("/api/v1/blocks", { params: { query } }))).then(byName);
}

export function loadEmitterModels(): Promise<EmitterModel[]> {
  return allPages((query) => call(api.GET("/api/v1/emitter-models", { params: { query } })));
}

export function loadWaterSources(): Promise<WaterSource[]> {
  return allPages((query) => call(api.GET("/api/v1/water-sources", { params: { query } })));
}

export function loadStations(): Promise<Station[]> {
  return allPages((query) => call(api.GET("/api/v1/stations", { params: { query } }))).then(byName);
}
