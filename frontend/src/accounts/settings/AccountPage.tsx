import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas, useAction, useLoad } from "../../api";
import { defineText } from "../../i18n";
import { PreferenceFields, refreshSession, session } from "../../shell";
import { FormDialog } from "../../shell/settings/controls";
import { SettingsPage } from "../../shell/settings/SettingsPage";
import { Badge, Button, Card, ErrorNotice, Form, Loaded, TextField, toast } from "../../ui";
import { useFields } from "../../ui/useFields";
import { DeleteAccount } from "../DeleteAccount";
import { enterFarm, newFarm } from "../farms";
import { EmailField, NameField, NewPasswordField, PasswordField } from "../fields";

const common = defineText("settings");
const t = defineText("farms/farm");
const leaving = defineText("accounts/leaving");
const accounts = defineText("accounts/signIn");

function PasswordDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const { values, bind } = useFields({ current_password: "", password: "" });
  async function save(): Promise<void> {
    await call(api.PUT("/api/v1/me/password", { body: values }));
    await refreshSession();
    onClose();
    toast(t("passwordChanged"));
  }
  return (
    <FormDialog title={t("changePassword")} onSubmit={save} onClose={onClose}>
      <PasswordField {...bind("current_password")} label={t("currentPassword")} />
      <NewPasswordField {...bind("password")} label={accounts("newPassword")} />
    </FormDialog>
  );
}

function EmailDialog(props: { onChanged: () => void; onClose: () => void }): JSX.Element {
  const { values, bind } = useFields({ email: "", current_password: "" });
  async function save(): Promise<void> {
    await call(api.PUT("/api/v1/me/email", { body: values }));
    props.onChanged();
    props.onClose();
    toast(leaving("emailChanged"));
  }
  return (
    <FormDialog title={leaving("changeEmail")} onSubmit={save} onClose={props.onClose}>
      <EmailField {...bind("email")} hint={leaving("changeEmailHint")} />
      <PasswordField {...bind("current_password")} label={leaving("yourPassword")} />
    </FormDialog>
  );
}

function Details({ user, reload }: { user: Schemas["UserOut"]; reload: () => void }): JSX.Element {
  const [name, setName] = useState(user.name);
  const [changing, setChanging] = useState<"email" | "password" | null>(null);
  const close = () => setChanging(null);
  const save = useAction(async () => {
    await call(api.PATCH("/api/v1/me", { body: { name } }));
    await refreshSession();
    toast(common("saved"));
  });
  return (
    <Card title={t("you")}>
      <Form onSubmit={save.run}>
        <NameField value={name} onChange={setName} />
        <EmailField value={user.email} onChange={() => {}} readOnly />
        <ErrorNotice error={save.error} />
        <div class="row">
          <Button type="submit" variant="primary" busy={save.busy}>
            {common("save")}
          </Button>
          <Button onClick={() => setChanging("email")}>{leaving("changeEmail")}</Button>
          <Button onClick={() => setChanging("password")}>{t("changePassword")}</Button>
        </div>
      </Form>
      {changing === "email" && <EmailDialog onChanged={reload} onClose={close} />}
      {changing === "password" && <PasswordDialog onClose={close} />}
    </Card>
  );
}

function Farms({ farms }: { farms: Schemas["FarmOut"][] }): JSX.Element {
  const [name, setName] = useState<string | null>(null);
  const mayAdd = farms.some((farm) => farm.role === "owner" && !farm.is_demo);
  async function add(): Promise<void> {
    await enterFarm((await call(api.POST("/api/v1/farms", { body: newFarm(name ?? "") }))).id);
  }
  return (
    <Card
      title={t("yourFarms")}
      actions={
        mayAdd && (
          <Button icon="plus" onClick={() => setName("")}>
            {t("addFarm")}
          </Button>
        )
      }
    >
      <ul class="list">
        {farms.map((farm) => (
          <li key={farm.id} class="row spread">
            <span class="prose">{farm.name}</span> <Badge>{accounts(farm.role)}</Badge>
          </li>
        ))}
      </ul>
      {name !== null && (
        <FormDialog title={t("addFarm")} onSubmit={add} onClose={() => setName(null)}>
          <TextField
            label={accounts("farmName")}
            value={name}
            onChange={setName}
            maxLength={200}
            required
            autoFocus
          />
        </FormDialog>
      )}
    </Card>
  );
}

function Account(): JSX.Element {
  const me = useLoad(() => call(api.GET("/api/v1/me")));
  return (
    <div class="stack">
      <Loaded state={me}>
        {({ user, farms }) =>
          user && (
            <>
              <Details user={user} reload={me.reload} />
              <Farms farms={farms} />
              <DeleteAccount />
            </>
          )
        }
      </Loaded>
    </div>
  );
}

export default function AccountPage(): JSX.Element {
  return (
    <SettingsPage section="account">
      <div class="columns">
        {session.value?.userId && <Account />}
        <div>
          <Card title={t("thisDevice")}>
            <PreferenceFields />
          </Card>
        </div>
      </div>
    </SettingsPage>
  );
}
