/** The lists that several pages need whole. */

import { allPages, api, call } from "../api";
import type { Product } from "./chemicals";

export type Ranges = Awaited<ReturnType<typeof loadRanges>>;

export function loadProducts(): Promise<Product[]> {
  return allPages((query) => call(api.GET("/api/v1/products", { params: { query } })));
}

export function loadRanges() {
  return call(api.GET("/api/v1/dose-ranges"));
}
