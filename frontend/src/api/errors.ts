/** Failed requests, and what to tell the user about them. */

import { type Code, defineText, SOURCE_LANGUAGE } from "../i18n";
import { type FieldFault, faultReason, type Reason } from "./faults";

/** An RFC 9457 problem, as far as it could be read. */
export interface Problem {
  code?: string;
  detail?: string;
  errors?: FieldFault[];
  [extra: string]: unknown;
}

export class ApiError extends Error {
  /** Zero when no valid answer came. */
  readonly status: number;
  readonly code: string;
  /** The server's own words, in English. */
  readonly detail: string;
  readonly faults: FieldFault[];
  readonly problem: Problem;

  constructor(status: number, problem: Problem) {
    super(problem.detail ?? problem.code ?? `HTTP ${status}`);
    this.status = status;
    this.code = problem.code ?? "unknown";
    this.detail = problem.detail ?? "";
    this.faults = problem.errors ?? [];
    this.problem = problem;
  }
}

export function unreachable(): ApiError {
  return new ApiError(0, { code: "offline" });
}

/** Whether the server was out of reach or failing, as opposed to refusing. */
export function isOutage(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500);
}

const t = defineText("failures");
/** Problem codes with words of their own. Placeholders are filled from the problem's members. */
const byCode = defineText("errors");

const BY_STATUS: Record<number, Code<"failures">> = {
  0: "offline",
  401: "signedOut",
  403: "forbidden",
  404: "notFound",
  409: "conflict",
  413: "tooLarge",
  429: "throttled",
};

/** One sentence in the user's language, with a next step. A string is taken to be one already. */
export function errorText(error: unknown): string {
  if (typeof error === "string") return error;
  if (!(error instanceof ApiError)) return t("unexpected");
  const general = BY_STATUS[error.status] ?? (error.status >= 500 ? "server" : "refused");
  return byCode.has(error.code) ? byCode(error.code, error.problem) : t(general);
}

/** The places and causes that the one sentence cannot name. `nameOf` says what to call a field. */
export function errorDetails(error: unknown, nameOf = (field: string) => field): Reason[] {
  if (!(error instanceof ApiError)) return error instanceof Error ? inEnglish(error.message) : [];
  if (byCode.has(error.code) || isOutage(error) || [401, 404, 429].includes(error.status))
    return [];
  const faults = error.faults.map((fault) => faultReason(fault, nameOf(fault.field ?? "")));
  return faults.length ? faults : inEnglish(error.detail);
}

function inEnglish(text: string): Reason[] {
  return text ? [{ text, lang: SOURCE_LANGUAGE }] : [];
}
