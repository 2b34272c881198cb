import type { ComponentType, JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, useLoad } from "../../api";
import { defineText } from "../../i18n";
import { actionsColumn } from "../../shell/settings/controls";
import { SettingsPage } from "../../shell/settings/SettingsPage";
import { Badge, Button, Card, type Column, Empty, Loaded, Table } from "../../ui";
import { OpenCodes } from "./OpenCodes";
import {
  InviteDialog,
  isMe,
  type Member,
  type MemberDialogProps,
  RemoveDialog,
  ResetDialog,
  RoleDialog,
} from "./peopleDialogs";

const t = defineText("accounts/access");
const common = defineText("settings");
const label = defineText("farms/fields");
const accounts = defineText("accounts/signIn");

export default function PeoplePage(): JSX.Element {
  const [dialog, setDialog] = useState<JSX.Element | null>(null);
  const members = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/members", { params: { query } }))),
  );
  const invitations = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/invitations", { params: { query } }))),
  );

  function close(): void {
    setDialog(null);
    members.reload();
    invitations.reload();
  }

  function withdraw(invitation_id: string): Promise<unknown> {
    const params = { path: { invitation_id } };
    return call(api.DELETE("/api/v1/invitations/{invitation_id}", { params }));
  }

  const open = (MemberDialog: ComponentType<MemberDialogProps>, member: Member) => () =>
    setDialog(<MemberDialog member={member} onClose={close} />);

  const columns: Column<Member>[] = [
    {
      header: label("name"),
      cell: (member) => (
        <>
          {member.name} {isMe(member) && <Badge>{t("you")}</Badge>}
        </>
      ),
    },
    { header: label("email"), cell: (member) => <span class="prose">{member.email}</span> },
    { header: label("role"), cell: (member) => accounts(member.role) },
    actionsColumn((member) => [
      !isMe(member) && [t("resetPassword"), open(ResetDialog, member)],
      [t("changeRole"), open(RoleDialog, member)],
      [t("remove"), open(RemoveDialog, member)],
    ]),
  ];

  return (
    <SettingsPage section="people">
      <Card
        title={common("people")}
        subtitle={t("peopleHint")}
        actions={
          <Button
            variant="primary"
            icon="plus"
            onClick={() => setDialog(<InviteDialog onClose={close} />)}
          >
            {t("invite")}
          </Button>
        }
      >
        <Loaded state={members}>
          {(all) =>
            all.length ? (
              <Table
                caption={common("people")}
                rows={all}
                rowKey={(member) => member.id}
                columns={columns}
                stacked
              />
            ) : (
              <Empty icon="user" title={t("noPeople")} />
            )
          }
        </Loaded>
      </Card>
      <OpenCodes title={t("invitations")} codes={invitations} onWithdraw={withdraw} />
      {dialog}
    </SettingsPage>
  );
}
