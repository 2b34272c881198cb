import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { features, routes } from "../features";
import { defineText } from "../i18n";
import { Icon } from "../ui";
import { Toasts } from "../ui/toast";
import { Brand, Navigation, PreferencesButton } from "./Navigation";
import { Outlet } from "./Outlet";
import { matchRoute, route } from "./router";
import { session } from "./session";

const t = defineText("shell");

function Banners(): JSX.Element {
  return (
    <>
      {session.value?.farm.is_demo && (
        <p class="demo-banner">
          <Icon name="flask" /> {t("demo")}
        </p>
      )}
      {features.map(({ Banner }, index) => Banner && <Banner key={index} />)}
    </>
  );
}

export function App(): JSX.Element {
  const { path } = route.value;
  const match = matchRoute(routes, path);
  const waitingForSession = !session.value && match?.route.role !== null;
  const layout = waitingForSession ? "plain" : (match?.route.layout ?? "app");

  // A new page starts at its top, for the keyboard and screen readers too.
  const main = useRef<HTMLElement | null>(null);
  const shownPath = useRef(path);
  useLayoutEffect(() => {
    if (shownPath.current === path) return;
    shownPath.current = path;
    scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement))
      main.current?.focus({ preventScroll: true });
  }, [path]);

  return (
    <div class={`shell shell-${layout}`}>
      {layout === "app" && (
        <button type="button" class="button skip" onClick={() => main.current?.focus()}>
          {t("skip")}
        </button>
      )}
      {layout === "app" && <Navigation />}
      {layout === "plain" && (
        <header class="plain-head">
          <Brand />
        </header>
      )}
      <main ref={main} tabIndex={-1}>
        {layout === "app" && <Banners />}
        <Outlet match={match} />
      </main>
      {layout === "plain" && (
        <footer>
          <PreferencesButton />
        </footer>
      )}
      <Toasts />
    </div>
  );
}
