import type { ComponentChildren, JSX } from "preact";
import { defineText } from "../i18n";
import { can, href, route } from "../shell";
import { LinkTabs, Page } from "../ui";

const t = defineText("alerts/alerts");

const SECTIONS = [
  { path: "/alerts", label: "alerts", role: "viewer" },
  { path: "/alerts/rules", label: "rules", role: "manager" },
  { path: "/alerts/destinations", label: "destinations", role: "manager" },
  { path: "/alerts/deliveries", label: "deliveries", role: "manager" },
] as const;

/** The heading and tabs that the alert pages share. */
export function Frame({ children }: { children: ComponentChildren }): JSX.Element {
  const links = SECTIONS.filter((section) => can(section.role)).map((section) => ({
    href: href(section.path),
    label: t(section.label),
    current: section.path === route.value.path,
  }));
  return (
    <Page title={links.find((link) => link.current)?.label ?? t("alerts")}>
      <LinkTabs label={t("sections")} links={links} />
      {children}
    </Page>
  );
}
