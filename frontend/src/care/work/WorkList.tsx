/** One card for each block that needs something, and those lately put right. */

import "../care.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call } from "../../api";
import { useSaved } from "../../api/useSaved";
import { defineText, formatDate, noteText } from "../../i18n";
import { href, route, setQuery } from "../../shell";
import { Freshness } from "../../shell/SavedPage";
import { Badge, Button, Card, Empty, Loaded, Select } from "../../ui";
import type { WorkCard } from "../terms";
import { BlockCard } from "./BlockCard";
import { Updating, useOutcomes, useUntilAnalysed } from "./loading";
import { type Case, whatWasDone } from "./Results";

const t = defineText("care/work");

const STAGES: readonly WorkCard["stage"][] = ["attend", "check", "measure", "routine"];
const CLOSED_SHOWN_MS = 30 * 86_400_000;
const SHOWN_AT_FIRST = 12;

interface GroupProps {
  stage: WorkCard["stage"];
  cards: readonly WorkCard[];
  today: string;
  cases: readonly Case[];
  onChange: () => void;
}

function Group({ stage, cards, cases, ...rest }: GroupProps): JSX.Element | null {
  const [all, setAll] = useState(false);
  if (cards.length === 0) return null;
  const shown = all ? cards : cards.slice(0, SHOWN_AT_FIRST);
  return (
    <section class="stack">
      <h2>{t(stage === "measure" ? "overdue" : stage, { count: cards.length })}</h2>
      <div class="work-cards">
        {shown.map((card) => (
          <BlockCard
            key={card.block_id}
            card={card}
            tried={cases.find(({ block_id }) => block_id === card.block_id)}
            {...rest}
          />
        ))}
      </div>
      {shown.length < cards.length && (
        <Button onClick={() => setAll(true)}>{t("showAll", { count: cards.length })}</Button>
      )}
    </section>
  );
}

function Closed({ cases }: { cases: readonly Case[] }): JSX.Element | null {
  if (cases.length === 0) return null;
  return (
    <Card title={t("closed")}>
      <ul class="list" aria-label={t("closed")}>
        {cases.map((each) => (
          <li key={each.block_id} class="stack tight">
            <div class="row">
              <a href={href(`/blocks/${each.block_id}`, { tab: "treatments" })}>
                <strong>{each.block_name}</strong>
              </a>
              <Badge icon="check">{t("closedOn", { day: formatDate(each.checked_on) })}</Badge>
            </div>
            <p>
              {whatWasDone(each)}. {noteText(each.finding)}
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function WorkList(): JSX.Element {
  const days_ahead = route.value.query.get("ahead") ? 7 : 0;
  const who = route.value.query.get("who") ?? "";
  const work = useSaved(`work/${days_ahead}`, () =>
    call(api.GET("/api/v1/work", { params: { query: { days_ahead } } })),
  );
  useUntilAnalysed(work);
  const outcomes = useOutcomes();

  const cases = (outcomes.data?.cases ?? []).filter(({ is_latest }) => is_latest);
  const people = (card: WorkCard) => card.tasks.flatMap(({ assignee }) => assignee ?? []);
  return (
    <>
      {work.staleSince !== null && <Freshness state={work} />}
      <Loaded state={work}>
        {({ cards, today, updating_count }) => {
          const names = [...new Set([...cards.flatMap(people), who].filter(Boolean))].sort();
          const shown = cards.filter((card) => !who || people(card).includes(who));
          const isRecent = ({ checked_on }: Case) =>
            Date.parse(today) - Date.parse(checked_on ?? "") <= CLOSED_SHOWN_MS;
          const isOpen = ({ block_id }: Case) =>
            cards.some((card) => card.block_id === block_id && card.stage !== "routine");
          return (
            <>
              <div class="fields">
                <Select
                  label={t("show")}
                  value={days_ahead ? "week" : ""}
                  options={[
                    { value: "", label: t("dueNow") },
                    { value: "week", label: t("dueThisWeek") },
                  ]}
                  onChange={(ahead) => setQuery({ ahead })}
                />
                {names.length > 0 && (
                  <Select
                    label={t("who")}
                    value={who}
                    options={["", ...names].map((value) => ({
                      value,
                      label: value || t("anyone"),
                    }))}
                    onChange={(name) => setQuery({ who: name })}
                  />
                )}
              </div>
              <Updating count={updating_count} />
              {shown.length + updating_count === 0 && (
                <Card>
                  <Empty icon="wrench" title={t("nothing")}>
                    {t("nothingHint")}
                  </Empty>
                </Card>
              )}
              {STAGES.map((stage) => (
                <Group
                  key={stage}
                  stage={stage}
                  cards={shown.filter((card) => card.stage === stage)}
                  today={today}
                  cases={cases}
                  onChange={work.reload}
                />
              ))}
              <Closed
                cases={cases.filter((each) => each.cleared && isRecent(each) && !isOpen(each))}
              />
            </>
          );
        }}
      </Loaded>
    </>
  );
}
