/** Today's blocks, and below them the rest. One search covers both. */

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { defineText, formatDate } from "../../i18n";
import { keepLayout } from "../../map/saved";
import { href, navigate, session } from "../../shell";
import { Button, Card, Empty, Form, Icon, LinkButton, TextField, UrgencyBadge } from "../../ui";
import { farmCopies } from "../store/state";
import { type ListedBlock, listedBlocks } from "../store/today";

const meterText = defineText("field/meter");
const t = defineText("field/pages");

export const SHOWN_AT_FIRST = 8;

/** "Talhao" finds "Talhão". */
function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

function BlockLine({ block, standing, lines, visitedAt }: ListedBlock): JSX.Element {
  const seen = visitedAt ? t("lastVisit", { day: formatDate(visitedAt) }) : t("neverVisited");
  return (
    <a class="pick" href={href(`/field/new/${block.id}`)}>
      <span>
        <span class="row spread">
          <strong>{block.name}</strong>
          {standing && <UrgencyBadge standing={standing} />}
        </span>
        {lines.map((line) => (
          <span key={line}>{line}</span>
        ))}
        <small>{[block.station, block.crop, seen].filter(Boolean).join(" · ")}</small>
      </span>
      <Icon name="forward" />
    </a>
  );
}

function List(props: {
  title: string;
  listed: ListedBlock[];
  children?: ComponentChildren;
}): JSX.Element {
  const { title, listed, children } = props;
  const [all, setAll] = useState(false);
  const shown = all ? listed : listed.slice(0, SHOWN_AT_FIRST);
  return (
    <Card title={title}>
      {shown.length > 0 && (
        <ul class="picks" aria-label={title}>
          {shown.map((each) => (
            <li key={each.block.id}>
              <BlockLine {...each} />
            </li>
          ))}
        </ul>
      )}
      {shown.length < listed.length && (
        <Button onClick={() => setAll(true)}>{t("showAll", { count: listed.length })}</Button>
      )}
      {children}
    </Card>
  );
}

/** The children stand between the two lists, except during a search. */
export function BlockLists({ children }: { children?: ComponentChildren }): JSX.Element {
  const [search, setSearch] = useState("");
  // The blocks change with a sync, which shows that there is a signal.
  useEffect(() => void keepLayout(), [farmCopies.value]);
  const active = listedBlocks.value;
  const found = active.filter(({ block }) =>
    folded(`${block.name} ${block.crop ?? ""} ${block.station ?? ""}`).includes(folded(search)),
  );
  const today = found.filter(({ lines }) => lines.length > 0);
  const fetched = farmCopies.value.some((copy) => copy.id === session.value?.farm.id);
  const add = (
    <LinkButton
      icon="plus"
      variant={active.length ? "secondary" : "primary"}
      href={href("/field/add-block", { name: found.length ? null : search })}
    >
      {t("addBlock")}
    </LinkButton>
  );
  if (!active.length) {
    return (
      <Card title={t("blocks")}>
        <Empty title={t(fetched ? "noBlocks" : "blocksNotFetched")} action={add}>
          {t("noBlocksHint")}
        </Empty>
      </Card>
    );
  }
  return (
    <div class="stack">
      {active.length > 1 && (
        <Form onSubmit={() => found.length === 1 && navigate(`/field/new/${found[0]?.block.id}`)}>
          <TextField
            type="search"
            label={t("search")}
            placeholder={t("search")}
            hideLabel
            value={search}
            onChange={setSearch}
          />
        </Form>
      )}
      {today.length > 0 && <List title={t("today")} listed={today} />}
      {!search && children}
      <List title={t(today.length ? "otherBlocks" : "blocks")} listed={found.slice(today.length)}>
        {!found.length && <p class="muted">{t("noMatch")}</p>}
        {!today.length && !search && <p class="muted small">{t("nothingToday")}</p>}
        <div class="row">
          {add}
          <LinkButton icon="pin" href={href("/field/map")}>
            {t("map")}
          </LinkButton>
          <LinkButton icon="wrench" href={href("/field/maintenance")}>
            {t("logMaintenance")}
          </LinkButton>
          {listedBlocks.value.some(({ block }) => block.meter) && (
            <LinkButton icon="pipe" href={href("/field/meter")}>
              {meterText("read")}
            </LinkButton>
          )}
        </div>
      </List>
    </div>
  );
}
