/** Chlorine and acid, and which of them a product is. */

import type { Schemas } from "../api";

export type Product = Schemas["ProductOut"];
export type Chemical = "chlorine" | "acid";

export function isChemical(kind: string): kind is Chemical {
  return kind === "chlorine" || kind === "acid";
}

export function chemicalOf(kind: Product["kind"]): Chemical {
  return kind.endsWith("_acid") ? "acid" : "chlorine";
}

export function productsFor(chemical: Chemical, products: readonly Product[]): Product[] {
  return products.filter(({ kind }) => chemicalOf(kind) === chemical);
}
