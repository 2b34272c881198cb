/** The tabs of a page, each with an address of its own: `?tab=NAME`. */

import type { ComponentType, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { defineText } from "../i18n";
import { LinkTabs } from "../ui";
import { href, route } from "./router";

const t = defineText("dashboard");

export interface PageTab<Props> {
  name: string;
  label: (props: Props) => string;
  Panel: ComponentType<Props>;
  /** Whether the tab has anything to show. Left out, it always has. */
  when?: (props: Props) => boolean;
}

interface TabsProps<Props> {
  /** The first is the page's own address. */
  tabs: readonly PageTab<Props>[];
  /** What every panel is given. */
  props: Props;
  /** The tab to open when the address names none. */
  implied?: string | undefined;
}

export function PageTabs<Props extends object>(given: TabsProps<Props>): JSX.Element {
  const { props } = given;
  const { path, query } = route.value;
  const tabs = given.tabs.filter((tab) => tab.when?.(props) ?? true);
  const current = tabs.find((tab) => tab.name === (query.get("tab") ?? given.implied)) ?? tabs[0];
  const links = tabs.map((tab, index) => ({
    href: href(path, { tab: index ? tab.name : null }),
    label: tab.label(props),
    current: tab === current,
  }));

  // On a phone the tabs scroll sideways, and the open one must be in view.
  const frame = useRef<HTMLDivElement | null>(null);
  useLayoutEffect(() => {
    const open = frame.current?.querySelector<HTMLElement>("[aria-current]");
    const strip = open?.parentElement;
    if (open && strip)
      strip.scrollLeft = open.offsetLeft - (strip.clientWidth - open.offsetWidth) / 2;
  }, [current]);

  return (
    <>
      <div ref={frame} class="page-tabs">
        <LinkTabs label={t("sections")} links={links} />
      </div>
      {current && <current.Panel key={current.name} {...props} />}
    </>
  );
}
