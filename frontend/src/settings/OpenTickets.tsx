import type { JSX } from "preact";
import { t as accounts } from "../accounts/text";
import { type LoadState, type Schemas, useAction } from "../api";
import { formatDateTime, NO_VALUE } from "../i18n";
import { Card, ErrorNotice, Table } from "../ui";
import { actionsColumn } from "./controls";
import { t } from "./text/access";
import { actorName } from "./text/common";
import { label } from "./text/fields";

type Ticket = Schemas["TicketOut"];

interface Props {
  title: string;
  tickets: LoadState<Ticket[]>;
  onWithdraw: (id: string) => Promise<unknown>;
}

/** The invitations or codes that still work. It takes no room while there are none. */
export function OpenTickets({ title, tickets, onWithdraw }: Props): JSX.Element {
  const withdraw = useAction((id: string) => onWithdraw(id).finally(tickets.reload));
  if (!tickets.data?.length) return <ErrorNotice error={tickets.error} onRetry={tickets.reload} />;
  return (
    <Card title={title}>
      <ErrorNotice error={withdraw.error} />
      <Table<Ticket>
        caption={title}
        rows={tickets.data}
        rowKey={(ticket) => ticket.id}
        stacked
        columns={[
          { header: label("name"), cell: (ticket) => ticket.name || NO_VALUE },
          { header: label("role"), cell: (ticket) => accounts(ticket.role) },
          { header: t("madeBy"), cell: (ticket) => actorName(ticket.issuer) },
          { header: t("expires"), cell: (ticket) => formatDateTime(ticket.expires_at) },
          actionsColumn((ticket) => [[t("withdraw"), () => withdraw.run(ticket.id)]]),
        ]}
      />
    </Card>
  );
}
