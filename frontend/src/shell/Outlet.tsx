/** Decides what may be shown for the current address, and loads that page. */

import type { ComponentChildren, ComponentType, JSX } from "preact";
import { useEffect, useErrorBoundary, useLayoutEffect, useState } from "preact/hooks";
import { defineText, language } from "../i18n";
import { partInView, wordsState } from "../i18n/languages";
import { Button, Card, LinkButton, Loading, Page } from "../ui";
import { href, type Match, navigate, type PageProps, type Route, route, setQuery } from "./router";
import { can, farmId, session, switchFarm } from "./session";
import { sessionChecked } from "./signIn";

const t = defineText("shell");

const loadedPages = new Map<Route, ComponentType<PageProps>>();

function DeadEnd(props: {
  title: string;
  hint: string;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <Page title={props.title} narrow>
      <Card>
        <p>{props.hint}</p>
        <div class="row">
          {props.children}
          <LinkButton href={href("/")}>{t("home")}</LinkButton>
        </div>
      </Card>
    </Page>
  );
}

function Crashed(): JSX.Element {
  return (
    <DeadEnd title={t("crashed")} hint={t("crashedHint")}>
      <Button variant="primary" icon="sync" onClick={() => location.reload()}>
        {t("reload")}
      </Button>
    </DeadEnd>
  );
}

/** Keeps a fault in one page from taking the navigation with it. */
function LazyPage({ match }: { match: Match }): JSX.Element {
  const [crash] = useErrorBoundary((error) => reportError(error));
  const [outcome, setOutcome] = useState<"waiting" | "loaded" | "failed">("waiting");
  const part = match.route.words ?? "office";
  const words = wordsState(language.value, part);
  useLayoutEffect(() => {
    partInView.value = part;
    if (loadedPages.has(match.route)) return;
    match.route.page().then(
      (module) => {
        loadedPages.set(match.route, module.default);
        setOutcome("loaded");
      },
      (error) => {
        console.error(error);
        setOutcome("failed");
      },
    );
  }, [match.route]);

  if (crash || outcome === "failed" || words === "failed") return <Crashed />;
  const Content = words === "ready" && loadedPages.get(match.route);
  return Content ? <Content params={match.params} query={route.value.query} /> : <Loading />;
}

function ToSignIn(): JSX.Element {
  useEffect(() => {
    const { path, query } = route.peek();
    if (path === "/sign-in") return;
    const next = href(path, Object.fromEntries(query)).slice(1);
    // A device has no password: its own page says what happened and how to enrol again.
    const target = session.peek()?.token
      ? "/field"
      : href("/sign-in", { next: next === "/" ? null : next });
    navigate(target, { replace: true });
  }, []);
  return <Loading />;
}

/** Follows the `farm` that a link in an alert or report names. */
function ToFarm({ id }: { id: string }): JSX.Element {
  const known = session.value?.farms.some((farm) => farm.id === id);
  useEffect(() => {
    if (switchFarm(id)) setQuery({ farm: null });
  }, [id, known]);
  return known || !sessionChecked.value ? (
    <Loading />
  ) : (
    <DeadEnd title={t("otherFarm")} hint={t("otherFarmHint")} />
  );
}

export function Outlet({ match }: { match: Match | null }): JSX.Element {
  if (!match) return <DeadEnd title={t("notFound")} hint={t("notFoundHint")} />;
  const { path, query } = route.value;
  const least = match.route.role;
  if (least === null) return <LazyPage key={path} match={match} />;

  if (!session.value || session.value.expired)
    return sessionChecked.value ? <ToSignIn /> : <Loading />;
  const linkedFarm = query.get("farm");
  if (linkedFarm) return <ToFarm id={linkedFarm} />;
  if (!can(least)) return <DeadEnd title={t("forbidden")} hint={t("forbiddenHint")} />;
  return <LazyPage key={`${farmId.value} ${path}`} match={match} />;
}
