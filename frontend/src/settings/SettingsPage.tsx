import type { ComponentChildren, JSX } from "preact";
import { can, href, session } from "../shell";
import { LinkTabs, Page } from "../ui";
import { t } from "./text/common";
import "./settings.css";

const LEAST_ROLE = {
  farm: "manager",
  blocks: "manager",
  emitters: "manager",
  water: "manager",
  people: "owner",
  devices: "manager",
  tokens: "owner",
  log: "manager",
  account: "viewer",
} as const;

type Section = keyof typeof LEAST_ROLE;

interface Props {
  section: Section;
  children: ComponentChildren;
}

/** The frame of each section of the settings. */
export function SettingsPage({ section, children }: Props): JSX.Element {
  const links = (Object.keys(LEAST_ROLE) as Section[])
    .filter((each) => can(LEAST_ROLE[each]))
    .map((each) => ({
      href: href(each === "farm" ? "/settings" : `/settings/${each}`),
      label: t(each),
      current: each === section,
    }));
  return (
    <Page title={t("settings")} subtitle={session.value?.farm.name}>
      {links.length > 1 && <LinkTabs label={t("sections")} links={links} />}
      {children}
    </Page>
  );
}
