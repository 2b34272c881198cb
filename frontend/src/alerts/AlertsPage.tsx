import type { JSX } from "preact";
import { allPages, api, call, type Schemas, useLoad } from "../api";
import { defineText } from "../i18n";
import { can, href, type PageProps, setQuery } from "../shell";
import { Freshness } from "../shell/SavedPage";
import { Button, Card, Empty, Loaded, Notice, Select } from "../ui";
import { AlertList, KINDS, kindName } from "./AlertList";
import { Frame } from "./Frame";
import { useGrowingList } from "./growingList";

const t = defineText("alerts/alerts");

const KIND_NAMES = Object.keys(KINDS) as Schemas["AlertOut"]["kind"][];

export default function AlertsPage({ query }: PageProps): JSX.Element {
  const status = query.get("status") === "closed" ? "closed" : "active";
  const kind = KIND_NAMES.find((name) => name === query.get("kind"));
  const { list, showMore } = useGrowingList(`alerts/${status}/${kind ?? "all"}`, (window) =>
    call(
      api.GET("/api/v1/alerts", {
        params: { query: { status, ...(kind && { kind }), ...window } },
      }),
    ),
  );
  return (
    <Frame>
      {can("manager") && <DeliveryNotice />}
      <div class="fields">
        <Select
          label={t("show")}
          value={status}
          onChange={(chosen) => setQuery({ status: chosen === "closed" ? chosen : "" })}
          options={[
            { value: "active", label: t("active") },
            { value: "closed", label: t("closedOnes") },
          ]}
        />
        <Select
          label={t("kind")}
          value={kind ?? ""}
          onChange={(chosen) => setQuery({ kind: chosen })}
          options={[
            { value: "", label: t("allKinds") },
            ...KIND_NAMES.map((value) => ({ value, label: kindName(value) })),
          ]}
        />
      </div>
      {list.staleSince !== null && <Freshness state={list} />}
      <Loaded state={list}>
        {({ items, total }) =>
          items.length > 0 ? (
            <Card title={t("count", { count: total })}>
              <AlertList alerts={items} onChange={list.reload} />
              {items.length < total && <Button onClick={showMore}>{t("more")}</Button>}
            </Card>
          ) : (
            <Card>
              <Empty
                icon="bell"
                title={t(kind ? "noneOfKind" : status === "active" ? "noneActive" : "noneClosed")}
              >
                {t(status === "active" ? "noneActiveHelp" : "noneClosedHelp")}
              </Empty>
            </Card>
          )
        }
      </Loaded>
    </Frame>
  );
}

/** Warns when alerts are reaching nobody, which no message can do. */
function DeliveryNotice(): JSX.Element | null {
  const { data } = useLoad(async () => {
    const [destinations, waiting] = await Promise.all([
      allPages((query) => call(api.GET("/api/v1/destinations", { params: { query } }))),
      call(api.GET("/api/v1/deliveries", { params: { query: { state: "pending" } } })),
    ]);
    return {
      hasDestination: destinations.some((destination) => destination.enabled),
      isFailing: waiting.items.some((delivery) => delivery.failure_reason),
    };
  });
  if (data?.isFailing) {
    return (
      <Notice tone="warn">
        <p>
          {t("undelivered")} <a href={href("/alerts/deliveries")}>{t("seeLog")}</a>
        </p>
      </Notice>
    );
  }
  if (!data || data.hasDestination) return null;
  return (
    <Notice>
      <p>
        {t("nobodyTold")} <a href={href("/alerts/destinations")}>{t("addDestination")}</a>
      </p>
    </Notice>
  );
}
