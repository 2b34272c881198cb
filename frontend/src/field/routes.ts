import type { Route } from "../shell";
import { allRecords, isUnsent } from "./store/records";

export { Banner } from "./Banner";
export { startField as start } from "./start";

type PageName = keyof typeof import("./pages")["pages"];

/** No field page needs a session: work goes on when access has ended, and is sent later. */
function route(path: string, name: PageName, layout?: Route["layout"]): Route {
  const page = async () => ({ default: (await import("./pages")).pages[name] });
  return { path, role: null, page, layout, words: "field" };
}

export const routes: Route[] = [
  {
    ...route("/field", "home"),
    nav: {
      label: "field",
      icon: "drop",
      order: 30,
      role: "evaluator",
      badge: () => allRecords.value.filter(isUnsent).length,
    },
  },
  route("/field/add-block", "addBlock"),
  route("/field/new/:id", "measure", "focus"),
  route("/field/draft/:id", "resume", "focus"),
  route("/field/correct/:id", "correct", "focus"),
  route("/field/records/:id", "record"),
  route("/field/maintenance", "maintenance"),
  route("/field/file", "file"),
  { path: "/field/guide", role: null, page: () => import("./pages/GuidePage") },
  route("/enrol", "enrol", "plain"),
];
