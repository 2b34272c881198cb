import type { ComponentChildren, JSX } from "preact";
import { LinkTabs, Page } from "../../ui";
import { can, href } from "..";
import "./settings.css";
import { defineText } from "../../i18n";

const t = defineText("settings");

const LEAST_ROLE = {
  farm: "manager",
  blocks: "manager",
  stations: "manager",
  outlines: "manager",
  emitters: "manager",
  water: "manager",
  people: "owner",
  devices: "manager",
  tokens: "owner",
  log: "manager",
  account: "viewer",
} as const;

type Section = keyof typeof LEAST_ROLE;

/** So that the tabs take little room in every language. */
const SHORT_NAME: Partial<Record<Section, "stationsTab" | "emittersTab" | "waterTab">> = {
  stations: "stationsTab",
  emitters: "emittersTab",
  water: "waterTab",
};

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
      label: t(SHORT_NAME[each] ?? each),
      current: each === section,
    }));
  return (
    <Page title={t("settings")}>
      {links.length > 1 && <LinkTabs label={t("sections")} links={links} />}
      {children}
    </Page>
  );
}
