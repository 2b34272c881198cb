import "./ui/styles/base.css";
import "./ui/styles/controls.css";
import "./ui/styles/content.css";
import "./ui/styles/heatmap.css";
import "./shell/shell.css";

import { effect } from "@preact/signals";
import { render } from "preact";
import { locale } from "./i18n";
import { App } from "./shell/App";
import { areas } from "./shell/areas";
import { navigate, route, watchLocation } from "./shell/router";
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

// The first screen comes from what is stored on the device; nothing here waits for the network.
render(<App />, document.getElementById("app") ?? document.body);
checkSession().then(() => wasUnknown && startInField());
for (const area of areas) area.start?.();
