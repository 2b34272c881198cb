/** Failed requests, and what to tell the user about them. */

import { defineText, type Translations } from "../i18n";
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

const t = defineText({
  offline: {
    en: "The server cannot be reached. Check the connection and try again.",
    pt: "Não foi possível alcançar o servidor. Verifique a conexão e tente de novo.",
    es: "No se puede conectar con el servidor. Revise la conexión e inténtelo de nuevo.",
  },
  refused: {
    en: "That was not accepted. Check the values and try again.",
    pt: "Isso não foi aceito. Confira os valores e tente de novo.",
    es: "No se ha aceptado. Revise los valores e inténtelo de nuevo.",
  },
  signedOut: {
    en: "Your session has ended. Sign in again.",
    pt: "Sua sessão terminou. Entre de novo.",
    es: "Su sesión ha terminado. Inicie sesión de nuevo.",
  },
  forbidden: {
    en: "Your role does not allow this. Ask an owner of the farm.",
    pt: "Seu perfil não permite isso. Fale com um proprietário da fazenda.",
    es: "Su rol no lo permite. Hable con un propietario de la finca.",
  },
  notFound: {
    en: "This was not found. It may have been removed, or belong to another farm.",
    pt: "Não encontrado. Pode ter sido removido ou pertencer a outra fazenda.",
    es: "No se ha encontrado. Puede que se haya quitado o que sea de otra finca.",
  },
  conflict: {
    en: "This clashes with what is already stored. Load the page again and check.",
    pt: "Isso conflita com o que já está guardado. Recarregue a página e confira.",
    es: "Esto choca con lo que ya está guardado. Vuelva a cargar la página y revíselo.",
  },
  tooLarge: {
    en: "That is too large to send. Split it into smaller parts.",
    pt: "É grande demais para enviar. Divida em partes menores.",
    es: "Es demasiado grande para enviarlo. Divídalo en partes más pequeñas.",
  },
  throttled: {
    en: "Too many attempts. Wait a few minutes and try again.",
    pt: "Tentativas demais. Espere alguns minutos e tente de novo.",
    es: "Demasiados intentos. Espere unos minutos e inténtelo de nuevo.",
  },
  server: {
    en: "The server could not finish this. Try again; if it keeps failing, tell whoever runs it.",
    pt: "O servidor não conseguiu concluir. Tente de novo; se continuar, avise quem o administra.",
    es: "El servidor no pudo terminar. Reinténtelo; si sigue fallando, avise a quien lo administra.",
  },
  unexpected: {
    en: "Something went wrong. Load the page again and retry.",
    pt: "Algo deu errado. Recarregue a página e tente de novo.",
    es: "Algo salió mal. Vuelva a cargar la página y reinténtelo.",
  },
});

const BY_STATUS: Record<number, Parameters<typeof t>[0]> = {
  0: "offline",
  401: "signedOut",
  403: "forbidden",
  404: "notFound",
  409: "conflict",
  413: "tooLarge",
  429: "throttled",
};

const byCode = new Map<string, (problem: Problem) => string>();

/** Gives problem codes their own words. Placeholders are filled from the problem's other members. */
export function defineErrors(messages: Record<string, Translations>): void {
  const text = defineText(messages);
  for (const code of Object.keys(messages)) byCode.set(code, (problem) => text(code, problem));
}

defineErrors({
  too_many_photos: {
    en: "This evaluation has all the photos it can hold. A manager can remove some.",
    pt: "Esta avaliação já tem o máximo de fotos. Um gerente pode remover algumas.",
    es: "Esta evaluación ya tiene el máximo de fotos. Un encargado puede quitar algunas.",
  },
  photo_missing: {
    en: "The photo is no longer on this device. The readings are not affected.",
    pt: "A foto não está mais neste aparelho. As leituras não foram afetadas.",
    es: "La foto ya no está en este dispositivo. Las lecturas no se ven afectadas.",
  },
  no_farm: {
    en: "This account belongs to no farm. Ask an owner for an invitation.",
    pt: "Esta conta não pertence a nenhuma fazenda. Peça um convite a um proprietário.",
    es: "Esta cuenta no pertenece a ninguna finca. Pida una invitación a un propietario.",
  },
});

/** One sentence in the user's language, with a next step. A string is taken to be one already. */
export function errorText(error: unknown): string {
  if (typeof error === "string") return error;
  if (!(error instanceof ApiError)) return t("unexpected");
  const general = BY_STATUS[error.status] ?? (error.status >= 500 ? "server" : "refused");
  return byCode.get(error.code)?.(error.problem) ?? t(general);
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
  return text ? [{ text, lang: "en" }] : [];
}
