import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { SecretDialog } from "../accounts/settings/SecretDialog";
import { allPages, api, call, type Schemas, useAction, useLoad } from "../api";
import { defineText } from "../i18n";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  Confirm,
  Dialog,
  Empty,
  ErrorNotice,
  Loaded,
  Notice,
} from "../ui";
import { DestinationForm } from "./DestinationForm";
import { Frame } from "./Frame";
import { failureText } from "./failures";

const t = defineText("alerts/destinations");

const ONE = "/api/v1/destinations/{destination_id}";

export default function DestinationsPage(): JSX.Element {
  const destinations = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/destinations", { params: { query } }))),
  );
  const relay = useLoad(() => call(api.GET("/api/v1/mail-relay")));
  const [adding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string | null>(null);

  function changed(newSecret: string | null = null): void {
    setAdding(false);
    setSecret(newSecret);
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
                  <Destination key={row.id} destination={row} onChange={changed} />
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
          <Loaded state={relay}>
            {({ available }) => (
              <DestinationForm hasRelay={available} onDone={(added) => changed(added.secret)} />
            )}
          </Loaded>
        </Dialog>
      )}
      {secret && (
        <SecretDialog
          title={t("webhook")}
          label={t("secret")}
          secret={secret}
          hint={t("secretHint")}
          onClose={() => setSecret(null)}
        />
      )}
    </Frame>
  );
}

interface DestinationProps {
  destination: Schemas["DestinationOut"];
  onChange: (newSecret?: string | null) => void;
}

function Destination({ destination, onChange }: DestinationProps): JSX.Element {
  const { id, name, hint, service, enabled, signed, notify_closed } = destination;
  const params = { path: { destination_id: id } };
  const [tested, setTested] = useState<Schemas["DeliveryOut"] | null>(null);
  const [removing, setRemoving] = useState(false);
  const [resigning, setResigning] = useState(false);
  const isWebhook = service === "webhook";

  const test = useAction(async () => {
    setTested(null);
    setTested(await call(api.POST(`${ONE}/test`, { params })));
  });
  const change = useAction(async (body: Schemas["DestinationChange"]) => {
    await call(api.PATCH(ONE, { params, body }));
    onChange();
  });

  async function resign(): Promise<void> {
    onChange((await call(api.POST(`${ONE}/secret`, { params }))).secret);
  }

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
        {isWebhook && !signed && <Badge tone="warn">{t("unsigned")}</Badge>}
      </div>
      {hint !== name && <p class="muted small">{hint}</p>}
      {isWebhook && (
        <Checkbox
          label={t("notifyClosed")}
          value={notify_closed}
          onChange={(value) => change.run({ notify_closed: value })}
        />
      )}
      <div class="row">
        <Button size="small" icon="bell" busy={test.busy} onClick={() => test.run()}>
          {t("test")}
        </Button>
        <Button size="small" busy={change.busy} onClick={() => change.run({ enabled: !enabled })}>
          {t(enabled ? "pause" : "resume")}
        </Button>
        {isWebhook && (
          <Button size="small" onClick={() => setResigning(true)}>
            {t("newSecret")}
          </Button>
        )}
        <Button size="small" icon="trash" onClick={() => setRemoving(true)}>
          {t("remove")}
        </Button>
      </div>
      {tested && (
        <Notice tone={tested.state === "sent" ? "good" : "bad"} role="status">
          <p>{failureText(tested) || t("testArrived")}</p>
        </Notice>
      )}
      <ErrorNotice error={test.error ?? change.error} />
      {resigning && (
        <Confirm
          title={t("newSecret")}
          action={t("newSecret")}
          onConfirm={resign}
          onClose={() => setResigning(false)}
        >
          <p>{t("newSecretHelp")}</p>
        </Confirm>
      )}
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
