import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useAction } from "../api";
import { routes } from "../features";
import { defineText } from "../i18n";
import { Button, Confirm, Dialog, ErrorNotice, Icon, LinkButton, Select } from "../ui";
import { PreferencesDialog } from "./Preferences";
import { href, type NavEntry, navigate, route } from "./router";
import { can, session, switchFarm } from "./session";
import { signOut } from "./signIn";

const t = defineText("shell");
const pageName = defineText("navigation");

/** Entries after these move into the menu on a phone. */
const ENTRIES_ON_PHONE = 3;

type Entry = NavEntry & { path: string };

function visibleEntries(): Entry[] {
  const entries = routes.flatMap(({ nav, role, path }) => {
    const least = nav?.role ?? role;
    return nav && (least === null || can(least))
      ? [{ ...nav, path: path.replace(/\/[:*].*/, "") || "/" }]
      : [];
  });
  return entries.sort((a, b) => a.order - b.order);
}

/** Pages with no entry of their own, such as a block's, belong to the farm's. */
function currentEntry(entries: Entry[]): Entry | undefined {
  const section = (path: string) => path.split("/")[1];
  return (
    entries.find((entry) => section(entry.path) === section(route.value.path)) ??
    entries.find((entry) => entry.path === "/")
  );
}

function NavLink({
  entry,
  current,
  extra,
}: {
  entry: Entry;
  current: boolean;
  extra?: boolean;
}): JSX.Element {
  const count = entry.badge?.() ?? 0;
  return (
    <a
      class={extra ? "nav-link nav-extra" : "nav-link"}
      href={href(entry.path)}
      aria-current={current && "page"}
    >
      <Icon name={entry.icon} />
      <span>{pageName(entry.label)}</span>
      {count > 0 && <span class="nav-count">{count}</span>}
    </a>
  );
}

interface LinksProps {
  entries: Entry[];
  current: Entry | undefined;
  /** From this entry on, a phone shows them only in its menu. */
  extraFrom?: number;
}

function NavLinks({ entries, current, extraFrom = entries.length }: LinksProps): JSX.Element {
  const links = entries.flatMap((entry, index) => [
    entry.group && entry.group !== entries[index - 1]?.group && (
      <p key={entry.group} class="nav-group nav-extra">
        {pageName(entry.group)}
      </p>
    ),
    <NavLink
      key={entry.path}
      entry={entry}
      current={entry === current}
      extra={index >= extraFrom}
    />,
  ]);
  return <>{links}</>;
}

export function Brand(): JSX.Element {
  return (
    <span class="brand">
      <img src="/icon.svg" alt="" width={30} height={30} />
      <span>Dripwatch</span>
    </span>
  );
}

function FarmSwitcher(): JSX.Element | null {
  if (!session.value) return null;
  const { farm, farms } = session.value;
  if (farms.length < 2) return <p class="farm-name">{farm.name}</p>;
  return (
    <Select
      class="farm-switcher"
      label={t("farm")}
      hideLabel
      value={farm.id}
      options={farms.map(({ id, name }) => ({ value: id, label: name }))}
      onChange={(id) => {
        // The page in view may be about a record that the other farm does not have.
        navigate("/");
        switchFarm(id);
      }}
    />
  );
}

export function PreferencesButton(): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="quiet" icon="globe" onClick={() => setOpen(true)}>
        {t("preferences")}
      </Button>
      {open && <PreferencesDialog onClose={() => setOpen(false)} />}
    </>
  );
}

function Account(): JSX.Element {
  const [asking, setAsking] = useState(false);
  const leave = useAction(signOut);
  const current = session.value;
  return (
    <div class="account">
      {current && (
        <p class="account-name">
          <Icon name="user" />
          <span>{current.userName}</span>
        </p>
      )}
      <PreferencesButton />
      {current ? (
        <Button
          variant="quiet"
          icon="signOut"
          busy={leave.busy}
          onClick={() => (current.token ? setAsking(true) : leave.run())}
        >
          {t("signOut")}
        </Button>
      ) : (
        <LinkButton variant="quiet" icon="user" href={href("/sign-in")}>
          {t("signIn")}
        </LinkButton>
      )}
      <ErrorNotice error={leave.error} />
      {asking && (
        <Confirm
          title={t("signOut")}
          action={t("signOut")}
          danger
          onConfirm={signOut}
          onClose={() => setAsking(false)}
        >
          <p>{t("signOutDevice")}</p>
        </Confirm>
      )}
    </div>
  );
}

/** A side bar on a wide screen; on a phone, a bar above, tabs below and a menu for the rest. */
export function Navigation(): JSX.Element {
  const [menuOpen, setMenuOpen] = useState(false);
  const entries = visibleEntries();
  const current = currentEntry(entries);
  useEffect(() => setMenuOpen(false), [route.value]);
  return (
    <header class="chrome">
      <div class="chrome-top">
        <Brand />
        <FarmSwitcher />
      </div>
      <nav class="nav" aria-label={t("navigation")}>
        <NavLinks entries={entries} current={current} extraFrom={ENTRIES_ON_PHONE} />
        <button
          type="button"
          class="nav-link nav-more"
          aria-haspopup="dialog"
          onClick={() => setMenuOpen(true)}
        >
          <Icon name="menu" />
          <span>{t("more")}</span>
        </button>
      </nav>
      <Account />
      {menuOpen && (
        <Dialog title={t("menu")} onClose={() => setMenuOpen(false)}>
          <div class="menu">
            <NavLinks entries={entries.slice(ENTRIES_ON_PHONE)} current={current} />
          </div>
          <Account />
        </Dialog>
      )}
    </header>
  );
}
