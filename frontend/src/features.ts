/** The features that have pages. Each lists its own in its `routes.ts`. */

import type { ComponentType } from "preact";
import * as accounts from "./accounts/routes";
import * as alerts from "./alerts/routes";
import * as care from "./care/routes";
import * as demo from "./demo/routes";
import * as design from "./design/routes";
import * as evaluations from "./evaluations/routes";
import * as farms from "./farms/routes";
import * as field from "./field/routes";
import * as map from "./map/routes";
import * as meters from "./meters/routes";
import * as monitoring from "./monitoring/routes";
import * as sheets from "./sheets/routes";
import type { Route } from "./shell/router";
import * as water from "./water/routes";

interface Feature {
  routes: Route[];
  /** Called once at start-up. */
  start?: () => void;
  /** Shown above every page that has the navigation. */
  Banner?: ComponentType;
}

export const features: Feature[] = [
  accounts,
  alerts,
  care,
  demo,
  design,
  evaluations,
  farms,
  field,
  map,
  meters,
  monitoring,
  sheets,
  water,
];
export const routes = features.flatMap((feature) => feature.routes);
