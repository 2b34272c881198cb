import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, type Schemas, useLoad } from "../../api";
import { defineText } from "../../i18n";
import { FormDialog } from "../../shell/settings/controls";
import { SettingsPage } from "../../shell/settings/SettingsPage";
import { Button, Card, Empty, LinkButton, Loaded, NumberField, TextField } from "../../ui";
import { useFields } from "../../ui/useFields";
import { TokenRoleSelect } from "./RoleSelect";
import { SecretDialog } from "./SecretDialog";
import { TokenTable } from "./TokenTable";

const t = defineText("accounts/access");
const common = defineText("settings");

function TokenDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const { values, bind } = useFields<Required<Schemas["TokenIn"]>>({
    name: "",
    role: "viewer",
    days: null,
  });
  const [made, setMade] = useState<Schemas["NewTokenOut"] | null>(null);
  if (made)
    return (
      <SecretDialog
        title={made.name}
        label={t("token")}
        secret={made.token}
        hint={t("tokenOnce")}
        onClose={onClose}
      />
    );
  return (
    <FormDialog
      title={t("addToken")}
      action={t("addToken")}
      onSubmit={() => call(api.POST("/api/v1/tokens", { body: values })).then(setMade)}
      onClose={onClose}
    >
      <TextField {...bind("name")} label={t("tokenFor")} maxLength={200} required autoFocus />
      <TokenRoleSelect {...bind("role")} />
      <NumberField
        {...bind("days")}
        label={t("days")}
        hint={t("daysHint")}
        min={1}
        max={3650}
        integer
      />
    </FormDialog>
  );
}

export default function TokensPage(): JSX.Element {
  const [adding, setAdding] = useState(false);
  const tokens = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/tokens", { params: { query } }))),
  );

  async function revoke(token_id: string): Promise<void> {
    await call(api.DELETE("/api/v1/tokens/{token_id}", { params: { path: { token_id } } }));
    tokens.reload();
  }

  function closeDialog(): void {
    setAdding(false);
    tokens.reload();
  }

  return (
    <SettingsPage section="tokens">
      <Card
        title={common("tokens")}
        actions={
          <>
            <LinkButton href="/docs" target="_blank">
              {t("apiManual")}
            </LinkButton>
            <Button variant="primary" icon="plus" onClick={() => setAdding(true)}>
              {t("addToken")}
            </Button>
          </>
        }
      >
        <Loaded state={tokens}>
          {(all) =>
            all.length ? (
              <TokenTable caption={common("tokens")} tokens={all} kind="api" onRevoke={revoke} />
            ) : (
              <Empty icon="wrench" title={t("noTokens")}>
                {t("noTokensHint")}
              </Empty>
            )
          }
        </Loaded>
      </Card>
      {adding && <TokenDialog onClose={closeDialog} />}
    </SettingsPage>
  );
}
