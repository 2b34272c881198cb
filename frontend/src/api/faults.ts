/** What is wrong with one value, in the same words whether a form or the server found it. */

import { defineText, editableNumber, quantityOf, type Unit, unitOf } from "../i18n";

/** One member of a problem's `errors`. */
export interface FieldFault {
  field?: string;
  /** The server's own words, in English. */
  message?: string;
  code?: string;
  limit?: number | null;
}

const FAULTS = {
  required: { en: "Fill in this field.", pt: "Preencha este campo.", es: "Complete este campo." },
  not_a_number: {
    en: "Type a number such as 12.5, with no thousands separator.",
    pt: "Digite um número como 12,5, sem separador de milhar.",
    es: "Escriba un número como 12,5, sin separador de miles.",
  },
  not_whole: {
    en: "Type a whole number.",
    pt: "Digite um número inteiro.",
    es: "Escriba un número entero.",
  },
  at_least: {
    en: "The least allowed is {limit}.",
    pt: "O mínimo é {limit}.",
    es: "El mínimo es {limit}.",
  },
  at_most: {
    en: "The most allowed is {limit}.",
    pt: "O máximo é {limit}.",
    es: "El máximo es {limit}.",
  },
  above: {
    en: "It must be more than {limit}.",
    pt: "Deve ser maior que {limit}.",
    es: "Debe ser mayor que {limit}.",
  },
  below: {
    en: "It must be less than {limit}.",
    pt: "Deve ser menor que {limit}.",
    es: "Debe ser menor que {limit}.",
  },
  too_long: {
    en: "It is too long; the most allowed is {limit}.",
    pt: "É longo demais; o máximo é {limit}.",
    es: "Es demasiado largo; el máximo es {limit}.",
  },
};
const t = defineText(FAULTS);

/** The limit is metric, and is shown in `unit`. */
export function faultText(code: keyof typeof FAULTS, limit?: number | null, unit?: Unit): string {
  const shown = unit ?? unitOf(undefined);
  return t(code, {
    limit: `${editableNumber(shown.toDisplay(limit ?? 0))} ${shown.symbol}`.trim(),
  });
}

/** A line of an explanation, and its language if that is not the reader's. */
export interface Reason {
  text: string;
  lang?: "en";
}

/** `name` is what to call the field. A fault with no words here keeps the server's. */
export function faultReason(fault: FieldFault, name = fault.field ?? ""): Reason {
  const { field = "", code = "", message = "", limit } = fault;
  const label = name && `${name}: `;
  if (!(code in FAULTS)) return { text: label + message, lang: "en" };
  const unit = code === "too_long" ? undefined : unitOf(quantityOf(field));
  return { text: label + faultText(code as keyof typeof FAULTS, limit, unit) };
}
