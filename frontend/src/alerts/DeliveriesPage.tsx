import type { JSX } from "preact";
import { api, call, type Schemas, useAction } from "../api";
import { defineText, formatDateTime } from "../i18n";
import { href, type PageProps, setQuery } from "../shell";
import { Freshness } from "../shell/SavedPage";
import { Badge, Button, Card, Empty, ErrorNotice, Loaded, Select, type Tone, toast } from "../ui";
import { kindName } from "./AlertList";
import { Frame } from "./Frame";
import { failureText } from "./failures";
import { useGrowingList } from "./growingList";

const t = defineText("alerts/deliveries");

type Delivery = Schemas["DeliveryOut"];

const TONES: Record<Delivery["state"], Tone> = {
  pending: "warn",
  sent: "good",
  cancelled: "neutral",
  failed: "bad",
};
const STATES = Object.keys(TONES) as Delivery["state"][];

export default function DeliveriesPage({ query }: PageProps): JSX.Element {
  const state = STATES.find((name) => name === query.get("state"));
  const { list, showMore } = useGrowingList(`deliveries/${state ?? "all"}`, (window) =>
    call(
      api.GET("/api/v1/deliveries", {
        params: { query: { ...(state && { state }), ...window } },
      }),
    ),
  );
  return (
    <Frame>
      <div class="fields">
        <Select
          label={t("show")}
          value={state ?? ""}
          onChange={(chosen) => setQuery({ state: chosen })}
          options={[
            { value: "", label: t("all") },
            ...STATES.map((value) => ({ value, label: t(value) })),
          ]}
        />
      </div>
      {list.staleSince !== null && <Freshness state={list} />}
      <Card>
        <Loaded state={list}>
          {({ items, total }) =>
            items.length > 0 ? (
              <>
                <ul class="list" aria-label={t("title")}>
                  {items.map((delivery) => (
                    <Entry key={delivery.id} delivery={delivery} onChange={list.reload} />
                  ))}
                </ul>
                {items.length < total && <Button onClick={showMore}>{t("more")}</Button>}
              </>
            ) : (
              <Empty icon="bell" title={t(state ? "noneLikeThis" : "none")}>
                {t("noneHelp")}
              </Empty>
            )
          }
        </Loaded>
      </Card>
    </Frame>
  );
}

function Subject({ delivery }: { delivery: Delivery }): JSX.Element {
  const { purpose, kind, block_id, block_name } = delivery;
  if (!kind)
    return <span>{t(purpose === "digest" || purpose === "upgrade" ? purpose : "test")}</span>;
  return (
    <span>
      {purpose === "opened"
        ? kindName(kind)
        : t(purpose === "closed" ? "closed" : "worse", { kind: kindName(kind) })}
      : <a href={href(`/blocks/${block_id}`)}>{block_name}</a>
    </span>
  );
}

function Entry({ delivery, onChange }: { delivery: Delivery; onChange: () => void }): JSX.Element {
  const { id, state, attempts, sent_at, next_attempt_at } = delivery;
  const failure = failureText(delivery);
  const retry = useAction(async () => {
    await call(
      api.POST("/api/v1/deliveries/{delivery_id}/retry", { params: { path: { delivery_id: id } } }),
    );
    toast(t("retrying"));
    onChange();
  });
  const facts = [
    t("to", { name: delivery.destination_name }),
    formatDateTime(sent_at ?? delivery.created_at),
    (attempts > 1 || (failure && next_attempt_at)) && t("tries", { count: attempts }),
  ].filter(Boolean);
  return (
    <li class="stack tight">
      <div class="row">
        <Badge tone={TONES[state]}>{t(state)}</Badge>
        <strong class="grow">
          <Subject delivery={delivery} />
        </strong>
      </div>
      <p class="muted small">{facts.join(" · ")}</p>
      {failure && <p>{failure}</p>}
      {failure && next_attempt_at && (
        <div class="row">
          <Button size="small" icon="sync" busy={retry.busy} onClick={() => retry.run()}>
            {t("retry")}
          </Button>
          <span class="muted small">{t("nextTry", { when: formatDateTime(next_attempt_at) })}</span>
        </div>
      )}
      <ErrorNotice error={retry.error} />
    </li>
  );
}
