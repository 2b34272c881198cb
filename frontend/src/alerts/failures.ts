import type { Schemas } from "../api";
import { defineText } from "../i18n";

const t = defineText("alerts/deliveries");

/** Why a message did not arrive and what to do, or nothing if it has not failed. */
export function failureText({ failure_reason, failure_status }: Schemas["DeliveryOut"]): string {
  if (!failure_reason) return "";
  const status = failure_status ? ` ${t("status", { status: failure_status })}` : "";
  return t(failure_reason) + status;
}
