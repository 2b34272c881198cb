import "./enrolment.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, type Schemas, useLoad } from "../../api";
import { defineText } from "../../i18n";
import { href } from "../../shell";
import { FormDialog } from "../../shell/settings/controls";
import { SettingsPage } from "../../shell/settings/SettingsPage";
import { Button, Card, Empty, LinkButton, Loaded, TextField } from "../../ui";
import { OpenCodes } from "./OpenCodes";
import { LinkDialog } from "./SecretDialog";
import { TokenTable } from "./TokenTable";

const t = defineText("accounts/access");
const common = defineText("settings");

function EnrolDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [name, setName] = useState("");
  const [offer, setOffer] = useState<Schemas["NewEnrolmentOut"] | null>(null);
  if (offer)
    return (
      <LinkDialog title={t("enrol")} link={offer} onClose={onClose}>
        <div class="enrolment stack tight">
          <p>{t("scan")}</p>
          <img src={offer.qr_code} alt={t("qrCode")} />
          <code class="enrolment-code">{offer.code}</code>
        </div>
      </LinkDialog>
    );
  return (
    <FormDialog
      title={t("enrol")}
      action={t("makeCode")}
      onSubmit={() => call(api.POST("/api/v1/enrolments", { body: { name } })).then(setOffer)}
      onClose={onClose}
    >
      <TextField
        label={t("whosePhone")}
        hint={t("whosePhoneHint")}
        value={name}
        onChange={setName}
        maxLength={200}
        autoFocus
      />
    </FormDialog>
  );
}

export default function DevicesPage(): JSX.Element {
  const [enrolling, setEnrolling] = useState(false);
  const devices = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/devices", { params: { query } }))),
  );
  const codes = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/enrolments", { params: { query } }))),
  );

  async function revoke(device_id: string): Promise<void> {
    await call(api.DELETE("/api/v1/devices/{device_id}", { params: { path: { device_id } } }));
    devices.reload();
  }

  function withdraw(enrolment_id: string): Promise<unknown> {
    const params = { path: { enrolment_id } };
    return call(api.DELETE("/api/v1/enrolments/{enrolment_id}", { params }));
  }

  function closeDialog(): void {
    setEnrolling(false);
    devices.reload();
    codes.reload();
  }

  return (
    <SettingsPage section="devices">
      <Card
        title={common("devices")}
        actions={
          <Button variant="primary" icon="plus" onClick={() => setEnrolling(true)}>
            {t("enrol")}
          </Button>
        }
      >
        <Loaded state={devices}>
          {(all) =>
            all.length ? (
              <TokenTable
                caption={common("devices")}
                tokens={all}
                kind="device"
                onRevoke={revoke}
              />
            ) : (
              <Empty icon="phone" title={t("noDevices")}>
                {t("noDevicesHint")}
              </Empty>
            )
          }
        </Loaded>
      </Card>
      <OpenCodes title={t("codes")} codes={codes} onWithdraw={withdraw} />
      <Card title={t("phoneFile")} subtitle={t("phoneFileHint")}>
        <LinkButton href={href("/field/file")} icon="upload">
          {t("importFile")}
        </LinkButton>
      </Card>
      {enrolling && <EnrolDialog onClose={closeDialog} />}
    </SettingsPage>
  );
}
