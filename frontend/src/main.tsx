import "./ui/styles/base.css";
import "./ui/styles/controls.css";
import "./ui/styles/content.css";
import "./ui/styles/heatmap.css";
import "./shell/shell.css";

import { effect } from "@preact/signals";
import { render } from "preact";
import { features, routes } from "./features";
import { locale } from "./i18n";
import {
  followLanguage,
  language,
  loadFieldWordsOfAllLanguages,
  partInView,
  wordsState,
} from "./i18n/languages";
import { App } from "./shell/App";
import { matchRoute, navigate, route, watchLocation } from "./shell/router";
import { session } from "./shell/session";
import { checkSession, watchOtherTabs } from "./shell/signIn";

watchLocation();
watchOtherTabs();
effect(() => {
  document.documentElement.lang = locale.value;
});
// An evaluator starts in the field, whether the session was stored or has yet to be found.
const wasUnknown = session.value === null;
function startInField(): void {
  if (route.value.path === "/" && session.value?.role === "evaluator")
    navigate("/field", { replace: true });
}
startInField();

// The first page and its words are fetched side by side. The page reports its own failure later.
const first = matchRoute(routes, route.value.path)?.route;
partInView.value = first?.words ?? "office";
followLanguage();
if (first && (first.role === null || session.value)) first.page().catch(() => undefined);

// The first screen comes from what is stored on the device; nothing here waits for the API.
const stopWaiting = effect(() => {
  if (wordsState(language.value, "field") !== "ready") return;
  queueMicrotask(() => {
    stopWaiting();
    render(<App />, document.getElementById("app") ?? document.body);
    if (!navigator.serviceWorker?.controller) loadFieldWordsOfAllLanguages();
  });
});
checkSession().then(() => wasUnknown && startInField());
for (const feature of features) feature.start?.();
