import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText, message, NO_VALUE } from "../../i18n";
import { setQuery } from "../../shell";
import { Button, Card, classes, className, Empty, Select, standingName, TextField } from "../../ui";
import { BlockTable } from "./BlockTable";
import { type BlockSummary, causesOf, chosenOrder, FILTERS, ORDERS, selectBlocks } from "./filters";
import { countOf, STANDINGS } from "./urgency";
import type { FarmView } from "./view";

const t = defineText("monitoring/farm");

/** Names the tab too, which an address with only filters leaves implied. */
function filter(changes: Record<string, string | null>): void {
  setQuery({ ...changes, tab: "blocks" });
}

interface ListProps {
  blocks: readonly BlockSummary[];
  query: URLSearchParams;
}

interface FilterProps {
  name: (typeof FILTERS)[number];
  query: URLSearchParams;
  label: string;
  any: string;
  values: (string | null)[];
  describe: (value: string) => string;
}

/** A choice among the values that the blocks have. It is left out when there is nothing to choose. */
function Filter({ name, query, label, any, values, describe }: FilterProps): JSX.Element | null {
  const chosen = query.get(name) ?? "";
  const options = [...new Set([...values, chosen])]
    .flatMap((value) => (value ? { value, label: describe(value) } : []))
    .sort((a, b) => a.label.localeCompare(b.label));
  if (options.length < 2 && !chosen) return null;
  return (
    <Select
      label={label}
      hideLabel
      value={chosen}
      options={[{ value: "", label: any }, ...options]}
      onChange={(value) => filter({ [name]: value })}
    />
  );
}

function UrgencyFilter({ blocks, query }: ListProps): JSX.Element {
  const urgency = query.get("urgency");
  return (
    <fieldset class="row" aria-label={t("urgency")}>
      <Button size="small" aria-pressed={!urgency} onClick={() => filter({ urgency: null })}>
        {t("all")} <span class="muted">{blocks.length}</span>
      </Button>
      {STANDINGS.filter((level) => level === urgency || countOf(blocks, level) > 0).map((level) => (
        <Button
          key={level}
          size="small"
          aria-pressed={level === urgency}
          onClick={() => filter({ urgency: level })}
        >
          {standingName(level)} <span class="muted">{countOf(blocks, level)}</span>
        </Button>
      ))}
    </fieldset>
  );
}

/** On a phone, all but the search are folded away until asked for or in use. */
function Filters({ blocks, query }: ListProps): JSX.Element {
  const [open, setOpen] = useState(
    ["station", "crop", "cause", "class", "sort"].some((name) => query.has(name)),
  );
  return (
    <div class={classes("block-filters", open && "open")}>
      <TextField
        type="search"
        label={t("search")}
        hideLabel
        placeholder={t("search")}
        value={query.get("q") ?? ""}
        onChange={(q) => filter({ q })}
      />
      <Button
        icon="settings"
        aria-label={t("filters")}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      />
      <Filter
        name="station"
        query={query}
        label={t("station")}
        any={t("anyStation")}
        values={blocks.map((block) => block.station_id)}
        describe={(id) => blocks.find((block) => block.station_id === id)?.station ?? NO_VALUE}
      />
      <Filter
        name="crop"
        query={query}
        label={t("crop")}
        any={t("anyCrop")}
        values={blocks.map((block) => block.crop)}
        describe={(crop) => crop}
      />
      <Filter
        name="cause"
        query={query}
        label={t("cause")}
        any={t("anyCause")}
        values={blocks.flatMap(causesOf)}
        describe={(cause) => message(`clogging.cause_${cause}`)}
      />
      <Filter
        name="class"
        query={query}
        label={t("grade")}
        any={t("anyGrade")}
        values={blocks.map((block) => block.block_cud_class)}
        describe={className}
      />
      <Select
        label={t("sort")}
        hideLabel
        value={chosenOrder(query)}
        options={ORDERS.map((order) => ({ value: order, label: t(`by_${order}`) }))}
        onChange={(sort) => filter({ sort })}
      />
    </div>
  );
}

export function BlockList({ overview: { blocks }, query }: FarmView): JSX.Element {
  const shown = selectBlocks(blocks, query);
  const clear = () => filter(Object.fromEntries(FILTERS.map((name) => [name, null])));
  return (
    <Card
      title={t("blocks")}
      class="block-list"
      actions={blocks.length > 1 && <UrgencyFilter blocks={blocks} query={query} />}
    >
      {blocks.length > 1 && <Filters blocks={blocks} query={query} />}
      <p class="visually-hidden" role="status">
        {shown.length < blocks.length &&
          t("showing", { shown: shown.length, count: blocks.length })}
      </p>
      {shown.length > 0 ? (
        <BlockTable blocks={shown} />
      ) : (
        <Empty
          icon="search"
          title={t("noMatch")}
          action={<Button onClick={clear}>{t("clear")}</Button>}
        />
      )}
    </Card>
  );
}
