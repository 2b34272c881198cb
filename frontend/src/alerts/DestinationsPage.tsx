import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, type Schemas, useAction, useLoad } from "../api";
import { defineText } from "../i18n";
import { Badge, Button, Card, Confirm, Dialog, Empty, ErrorNotice, Loaded, Notice } from "../ui";
import { DestinationForm } from "./DestinationForm";
import { Frame } from "./Frame";
import { failureText } from "./failures";

const t = defineText("alerts/destinations");

const ONE = "/api/v1/destinations/{destination_id}";

export default function DestinationsPage(): JSX.Element {
  const destinations = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/destinations", { params: { query } }))),
  );
  const [adding, setAdding] = useState(false);

  function added(): void {
    setAdding(false);
    destinations.reload();
  }

  const add = (
    <Button variant="primary" icon="plus" onClick={() => setAdding(true)}>
      {t("add")}
    </Button>
  );
  return (
    <Frame>
      <Card title={t("title")} actions={add}>
        <Loaded state={destinations}>
          {(rows) =>
            rows.length > 0 ? (
              <ul class="list">
                {rows.map((row) => (
                  <Destination key={row.id} destination={row} onChange={destinations.reload} />
                ))}
              </ul>
            ) : (
              <Empty icon="bell" title={t("none")}>
                {t("noneHelp")}
              </Empty>
            )
          }
        </Loaded>
      </Card>
      {adding && (
        <Dialog title={t("add")} onClose={() => setAdding(false)}>
          <DestinationForm onDone={added} />
        </Dialog>
      )}
    </Frame>
  );
}

interface DestinationProps {
  destination: Schemas["DestinationOut"];
  onChange: () => void;
}

function Destination({ destination, onChange }: DestinationProps): JSX.Element {
  const { id, name, hint, service, enabled } = destination;
  const params = { path: { destination_id: id } };
  const [tested, setTested] = useState<Schemas["DeliveryOut"] | null>(null);
  const [removing, setRemoving] = useState(false);

  const test = useAction(async () => {
    setTested(null);
    setTested(await call(api.POST(`${ONE}/test`, { params })));
  });
  const toggle = useAction(async () => {
    await call(api.PATCH(ONE, { params, body: { enabled: !enabled } }));
    onChange();
  });

  async function remove(): Promise<void> {
    await call(api.DELETE(ONE, { params }));
    onChange();
  }

  return (
    <li class="stack tight">
      <div class="row">
        <h3>{name}</h3>
        <Badge>{t(service)}</Badge>
        {!enabled && <Badge tone="warn">{t("paused")}</Badge>}
      </div>
      {hint !== name && <p class="muted small">{hint}</p>}
      <div class="row">
        <Button size="small" icon="bell" busy={test.busy} onClick={() => test.run()}>
          {t("test")}
        </Button>
        <Button size="small" busy={toggle.busy} onClick={() => toggle.run()}>
          {t(enabled ? "pause" : "resume")}
        </Button>
        <Button size="small" icon="trash" onClick={() => setRemoving(true)}>
          {t("remove")}
        </Button>
      </div>
      {tested && (
        <Notice tone={tested.state === "sent" ? "good" : "bad"} role="status">
          <p>{failureText(tested) || t("testArrived")}</p>
        </Notice>
      )}
      <ErrorNotice error={test.error ?? toggle.error} />
      {removing && (
        <Confirm
          title={t("removeTitle", { name })}
          action={t("remove")}
          danger
          onConfirm={remove}
          onClose={() => setRemoving(false)}
        >
          <p>{t("removeHelp")}</p>
        </Confirm>
      )}
    </li>
  );
}
