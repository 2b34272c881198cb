/** Puts an audit entry into words. What a newer server adds is shown under its own code. */

import type { Schemas } from "../api";
import {
  defineText,
  editableNumber,
  formatDate,
  locale,
  message,
  NO_VALUE,
  quantityOf,
  type Text,
  unitOf,
} from "../i18n";

const accounts = defineText("accounts/signIn");
const actionText = defineText("farms/actions");
const t = defineText("farms/audit");
const blocks = defineText("farms/blocks");
const common = defineText("settings");
const label = defineText("farms/fields");

export type Entry = Schemas["AuditEntryOut"];

function wordsOr<Key extends string>(text: Text<Key>, code: string): string {
  return text.has(code) ? text(code) : code.replace(/[._]/g, " ");
}

export const actionWords = ({ action }: Entry): string => wordsOr(actionText, action);

/** Where the words for the `kind` of each sort of subject are. */
const KIND_MESSAGES: Record<string, string> = {
  alert: "alerts.kind_",
  routine: "clogging.treatment_",
  treatment: "clogging.treatment_",
};

function fieldWords(field: string): string {
  const rule = field.match(/^(\w+)_enabled$/)?.[1];
  return rule ? message(`alerts.kind_${rule}`) : wordsOr(label, field);
}

function weekdayName(fromMonday: number): string {
  const day = new Date(2024, 0, 1 + fromMonday); // 1 January 2024 was a Monday
  return day.toLocaleDateString(locale.value, { weekday: "long" });
}

function valueWords(field: string, value: unknown): string {
  if (field === "weekday") return weekdayName(Number(value));
  if (value === null || value === "") return NO_VALUE;
  if (typeof value === "boolean") return common(value ? "yes" : "no");
  if (typeof value === "number") {
    // Not rounded as results are, which would show a change from 0.30 to 0.33 m as none.
    const unit = unitOf(quantityOf(field));
    return `${editableNumber(unit.toDisplay(value))} ${unit.symbol}`.trim();
  }
  if (field === "role") return wordsOr(accounts, String(value));
  if (field === "kind") return wordsOr(blocks, String(value));
  if (field === "reuse_scheme") return message(`water.scheme_${value}`);
  if (field === "dated_at") return formatDate(String(value));
  if (field === "class_tables") {
    const names = Object.values(value as object).map((id) => message(`field.table_${id}`));
    return names.join(", ") || NO_VALUE;
  }
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** One line for each field that changed, and for each other detail. */
export function detailLines({ action, details }: Entry): string[] {
  const kinds = KIND_MESSAGES[action.split(".")[0] ?? ""];
  const { changes = {}, ...rest } = details;
  const changed = Object.entries(changes as Record<string, unknown[]>).map(([field, values]) => {
    // An id means nothing to a reader.
    const words = field.endsWith("_id")
      ? [t("changed")]
      : values.map((value) => valueWords(field, value));
    return `${fieldWords(field)}: ${words.join(" → ")}`;
  });
  const others = Object.entries(rest).map(([field, value]) =>
    field === "kind" && kinds
      ? message(kinds + value)
      : `${fieldWords(field)}: ${valueWords(field, value)}`,
  );
  return [...changed, ...others];
}
