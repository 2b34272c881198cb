/** Puts an audit entry into words. What a newer server adds is shown under its own code. */

import { t as accounts } from "../accounts/text";
import type { Schemas } from "../api";
import { editableNumber, formatDate, message, NO_VALUE, unitOf } from "../i18n";
import { quantityOf } from "../i18n/units";
import type { Role } from "../shell";
import { actionText } from "./text/actions";
import { t } from "./text/audit";
import { t as common } from "./text/common";
import { label } from "./text/fields";

export type Entry = Schemas["AuditEntryOut"];

function wordsOr<Key extends string>(text: (key: Key) => string, key: string): string {
  try {
    return text(key as Key);
  } catch {
    return key.replace(/[._]/g, " ");
  }
}

export const actorWords = ({ actor }: Entry): string =>
  actor === "command line" ? t("commandLine") : actor;

export const actionWords = ({ action }: Entry): string => wordsOr(actionText, action);

function valueWords(field: string, value: unknown): string {
  if (value === null || value === "") return NO_VALUE;
  if (typeof value === "boolean") return common(value ? "yes" : "no");
  if (typeof value === "number") {
    // Not rounded as results are, which would show a change from 0.30 to 0.33 m as none.
    const unit = unitOf(quantityOf(field));
    return `${editableNumber(unit.toDisplay(value))} ${unit.symbol}`.trim();
  }
  if (field === "role") return wordsOr<Role>(accounts, String(value));
  if (field === "dated_at") return formatDate(String(value));
  if (field === "class_tables") {
    const names = Object.values(value as object).map((id) => message(`field.table_${id}`));
    return names.join(", ") || NO_VALUE;
  }
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** One line for each field that changed, and for each other detail. */
export function detailLines({ details }: Entry): string[] {
  const { changes = {}, ...rest } = details;
  const changed = Object.entries(changes as Record<string, unknown[]>).map(([field, values]) => {
    // An id means nothing to a reader.
    const words = field.endsWith("_id")
      ? [t("changed")]
      : values.map((value) => valueWords(field, value));
    return `${wordsOr(label, field)}: ${words.join(" → ")}`;
  });
  const others = Object.entries(rest).map(
    ([field, value]) => `${wordsOr(label, field)}: ${valueWords(field, value)}`,
  );
  return [...changed, ...others];
}
