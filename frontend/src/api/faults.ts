/** What is wrong with one value, in the same words whether a form or the server found it. */

import {
  type Code,
  defineText,
  editableNumber,
  quantityOf,
  SOURCE_LANGUAGE,
  type Unit,
  unitOf,
} from "../i18n";

/** One member of a problem's `errors`. */
export interface FieldFault {
  field?: string;
  /** The server's own words, in English. */
  message?: string;
  code?: string;
  limit?: number | null;
}

const t = defineText("faults");

/** The limit is metric, and is shown in `unit`. */
export function faultText(code: Code<"faults">, limit?: number | null, unit?: Unit): string {
  const shown = unit ?? unitOf(undefined);
  return t(code, {
    limit: `${editableNumber(shown.toDisplay(limit ?? 0))} ${shown.symbol}`.trim(),
  });
}

/** A line of an explanation, and its language if that is not the reader's. */
export interface Reason {
  text: string;
  lang?: string;
}

/** `name` is what to call the field. A fault with no words here keeps the server's. */
export function faultReason(fault: FieldFault, name = fault.field ?? ""): Reason {
  const { field = "", code = "", message = "", limit } = fault;
  const label = name && `${name}: `;
  if (!t.has(code)) return { text: label + message, lang: SOURCE_LANGUAGE };
  const unit = code === "too_long" ? undefined : unitOf(quantityOf(field));
  return { text: label + faultText(code, limit, unit) };
}
