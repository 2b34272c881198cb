import type { JSX } from "preact";
import { type LoadState, type Schemas, useAction } from "../../api";
import { defineText, formatDateTime, NO_VALUE } from "../../i18n";
import { actionsColumn, actorName } from "../../shell/settings/controls";
import { Card, ErrorNotice, Table } from "../../ui";

const t = defineText("accounts/access");
const label = defineText("farms/fields");
const accounts = defineText("accounts/signIn");

type OneTimeCode = Schemas["TicketOut"];

interface Props {
  title: string;
  codes: LoadState<OneTimeCode[]>;
  onWithdraw: (id: string) => Promise<unknown>;
}

/** The invitations or codes that still work. It takes no room while there are none. */
export function OpenCodes({ title, codes, onWithdraw }: Props): JSX.Element {
  const withdraw = useAction((id: string) => onWithdraw(id).finally(codes.reload));
  if (!codes.data?.length) return <ErrorNotice error={codes.error} onRetry={codes.reload} />;
  return (
    <Card title={title}>
      <ErrorNotice error={withdraw.error} />
      <Table<OneTimeCode>
        caption={title}
        rows={codes.data}
        rowKey={(code) => code.id}
        stacked
        columns={[
          { header: label("name"), cell: (code) => code.name || NO_VALUE },
          { header: label("role"), cell: (code) => accounts(code.role) },
          { header: t("madeBy"), cell: (code) => actorName(code.issuer) },
          { header: t("expires"), cell: (code) => formatDateTime(code.expires_at) },
          actionsColumn((code) => [[t("withdraw"), () => withdraw.run(code.id)]]),
        ]}
      />
    </Card>
  );
}
