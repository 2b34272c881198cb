import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call } from "../../api";
import { defineText } from "../../i18n";
import { session, signOut } from "../../shell";
import { FormDialog } from "../../shell/settings/controls";
import { Button, Card, Checkbox, DownloadButton, Notice, TextField, toast } from "../../ui";
import { useFields } from "../../ui/useFields";
import { enterFarm } from "../farms";
import { PasswordField } from "../fields";

const t = defineText("accounts/leaving");

function DeleteFarmDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const { farm, farms = [] } = session.value ?? {};
  const name = farm?.name ?? "";
  const others = farms.filter((each) => each.id !== farm?.id);
  // Only an owner can add a farm, so this is their last chance to.
  const ownsNoOther = !others.some((each) => each.role === "owner" && !each.is_demo);
  const { values, bind } = useFields({ name: "", current_password: "", start_again: ownsNoOther });
  const isLeftOut = !values.start_again && others.length === 0;

  async function remove(): Promise<void> {
    const { new_farm_id } = await call(api.POST("/api/v1/farm/delete", { body: values }));
    await (isLeftOut ? signOut() : enterFarm(new_farm_id ?? undefined));
    toast(t("farmDeleted", { name }));
  }

  return (
    <FormDialog
      title={t("deleteNamed", { name })}
      action={t("deleteForGood")}
      danger
      onSubmit={remove}
      onClose={onClose}
    >
      <p>{t("archiveFirst")}</p>
      <div>
        <DownloadButton path="/api/v1/farm/archive" name="farm.zip">
          {t("downloadArchive")}
        </DownloadButton>
      </div>
      <Notice tone="warn">{t("deleteFarmWarning")}</Notice>
      <TextField {...bind("name")} label={t("typeName")} autoComplete="off" required />
      <PasswordField {...bind("current_password")} label={t("yourPassword")} />
      {ownsNoOther && <Checkbox {...bind("start_again")} label={t("startAgain")} />}
      {isLeftOut && <p role="status">{t("leftOut")}</p>}
    </FormDialog>
  );
}

export function DeleteFarm(): JSX.Element {
  const [asking, setAsking] = useState(false);
  return (
    <Card title={t("deleteFarm")} subtitle={t("deleteFarmHint")}>
      <div>
        <Button icon="trash" onClick={() => setAsking(true)}>
          {t("deleteThisFarm")}
        </Button>
      </div>
      {asking && <DeleteFarmDialog onClose={() => setAsking(false)} />}
    </Card>
  );
}
