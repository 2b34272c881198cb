/** The answers that the server has tried, as options and in words. */

import { defineText } from "../i18n";
import type { Options, Setting } from "./requests";
import { unitName, unitSymbol } from "./units";

const q = defineText("sheets/questions");
const roleName = defineText("sheets/columns");

function splitAtLast(text: string): [string, string] {
  const at = text.lastIndexOf("=");
  return [text.slice(0, Math.max(at, 0)), text.slice(at + 1)];
}

function withSetting(options: Options, { option, value }: Setting): Options {
  if (option === "units") {
    return { ...options, units: [...(options.units ?? []), unitSymbol(value)] };
  }
  if (option !== "columns") return { ...options, [option]: value };
  const [key, meaning] = splitAtLast(value);
  const [role, ...unit] = meaning.split(":");
  const chosen = unit.length ? `${role}:${unitSymbol(unit.join(":"))}` : meaning;
  return { ...options, columns: { ...options.columns, [key]: chosen } };
}

export function withAnswer(options: Options, settings: readonly Setting[]): Options {
  return settings.reduce(withSetting, options);
}

/** What has been answered about the sheet's layout so far. */
export function settingsOf(options: Options): Setting[] {
  const each = (option: string, values: (string | undefined)[] = []) =>
    values.flatMap((value) => (value ? [{ option, value }] : []));
  const columns = Object.entries(options.columns ?? {}).map((pair) => pair.join("="));
  const single = ["across", "tables", "dates", "decimal", "trust"] as const;
  return [
    ...each("ranges", options.ranges),
    ...each("columns", columns),
    ...each("units", options.units),
    ...single.flatMap((option) => each(option, [options[option]])),
  ];
}

export function nameOfRole(role: string): string {
  return roleName.has(role) ? roleName(role) : role;
}

function settingText({ option, value }: Setting): string {
  const [key, last] = splitAtLast(value);
  if (option === "columns") {
    const [role = "", ...unit] = last.split(":");
    const inUnit = unit.length ? ` (${unitName(unitSymbol(unit.join(":")))})` : "";
    return `“${key}”: ${nameOfRole(role)}${inUnit}`;
  }
  if (option === "units")
    return `${key ? nameOfRole(key) : q("unit")}: ${unitName(unitSymbol(last))}`;
  if (option === "duration_s") return `${q("duration")}: ${value} s`;
  const chosen = option !== "ranges" && q.has(value) ? q(value) : value;
  return `${q.has(option) ? q(option) : option}: ${chosen}`;
}

export function answerText(settings: readonly Setting[]): string {
  return settings.map(settingText).join("; ");
}
