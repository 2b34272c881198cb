/** Every folder of `src/` that has a `routes.ts` is an area of the app. */

import type { ComponentType } from "preact";
import type { Route } from "./router";

interface Area {
  routes: Route[];
  /** Called once at start-up. */
  start?: () => void;
  /** Shown above every page that has the navigation. */
  Banner?: ComponentType;
}

export const areas = Object.values(import.meta.glob<Area>("../*/routes.{ts,tsx}", { eager: true }));
export const routes = areas.flatMap((area) => area.routes);
