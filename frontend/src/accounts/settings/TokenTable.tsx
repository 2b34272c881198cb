import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../../api";
import { defineText, formatAge, formatDate, NO_VALUE } from "../../i18n";
import { actionsColumn, actorName } from "../../shell/settings/controls";
import { Badge, Confirm, Table } from "../../ui";

const t = defineText("accounts/access");
const label = defineText("farms/fields");
const accounts = defineText("accounts/signIn");

type Token = Schemas["TokenOut"];

interface Props {
  caption: string;
  tokens: Token[];
  kind: "api" | "device";
  onRevoke: (id: string) => Promise<unknown>;
}

function Name({ token }: { token: Token }): JSX.Element {
  const expired = token.expires_at !== null && Date.parse(token.expires_at) <= Date.now();
  const ended = token.revoked_at ? t("revoked") : expired && t("expired");
  return (
    <>
      {token.name} {ended && <Badge>{ended}</Badge>}
    </>
  );
}

/** API tokens or enrolled phones, each of which can be revoked. */
export function TokenTable({ caption, tokens, kind, onRevoke }: Props): JSX.Element {
  const [revoking, setRevoking] = useState<Token | null>(null);
  return (
    <>
      <Table<Token>
        caption={caption}
        rows={tokens}
        rowKey={(token) => token.id}
        stacked
        columns={[
          { header: label("name"), cell: (token) => <Name token={token} /> },
          kind === "api" && { header: label("role"), cell: (token) => accounts(token.role) },
          { header: t("added"), cell: (token) => formatDate(token.created_at) },
          { header: t("madeBy"), cell: (token) => actorName(token.created_by) },
          kind === "api" && {
            header: t("expires"),
            cell: (token) => (token.expires_at ? formatDate(token.expires_at) : NO_VALUE),
          },
          {
            header: t("lastSent"),
            cell: (token) => (token.last_write_at ? formatAge(token.last_write_at) : NO_VALUE),
          },
          actionsColumn((token) => [!token.revoked_at && [t("revoke"), () => setRevoking(token)]]),
        ]}
      />
      {revoking && (
        <Confirm
          title={t("revokeTitle", { name: revoking.name })}
          action={t("revoke")}
          danger
          onConfirm={() => onRevoke(revoking.id)}
          onClose={() => setRevoking(null)}
        >
          <p>{t(kind === "api" ? "revokeTokenHint" : "revokeDeviceHint")}</p>
        </Confirm>
      )}
    </>
  );
}
