import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas } from "../../api";
import { defineText } from "../../i18n";
import { goHome, refreshSession, session, signOut } from "../../shell";
import { FormDialog } from "../../shell/settings/controls";
import { Confirm, TextField } from "../../ui";
import { useFields } from "../../ui/useFields";
import { RoleSelect } from "./RoleSelect";
import { LinkDialog } from "./SecretDialog";

const t = defineText("accounts/access");

export type Member = Schemas["MemberOut"];
type Link = Schemas["NewAccountLinkOut"];

export interface MemberDialogProps {
  member: Member;
  onClose: () => void;
}

const paramsOf = (member: Member) => ({ path: { user_id: member.id } });

export const isMe = (member: Member): boolean => member.id === session.value?.userId;

export function InviteDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const { values, bind } = useFields<Required<Schemas["InvitationIn"]>>({
    name: "",
    role: "viewer",
  });
  const [link, setLink] = useState<Link | null>(null);
  if (link)
    return (
      <LinkDialog title={t("invite")} link={link} onClose={onClose}>
        <p>{t("sendLink")}</p>
      </LinkDialog>
    );
  return (
    <FormDialog
      title={t("invite")}
      action={t("makeLink")}
      onSubmit={() => call(api.POST("/api/v1/invitations", { body: values })).then(setLink)}
      onClose={onClose}
    >
      <TextField {...bind("name")} label={t("forWhom")} maxLength={200} autoFocus />
      <RoleSelect {...bind("role")} />
    </FormDialog>
  );
}

export function RoleDialog({ member, onClose }: MemberDialogProps): JSX.Element {
  const [role, setRole] = useState(member.role);
  async function save(): Promise<void> {
    await call(
      api.PATCH("/api/v1/members/{user_id}", { params: paramsOf(member), body: { role } }),
    );
    if (!isMe(member) || role === "owner") return onClose();
    await refreshSession();
    goHome();
  }
  return (
    <FormDialog title={member.name} onSubmit={save} onClose={onClose}>
      <RoleSelect value={role} onChange={setRole} />
    </FormDialog>
  );
}

export function ResetDialog({ member, onClose }: MemberDialogProps): JSX.Element {
  const [link, setLink] = useState<Link | null>(null);
  const params = paramsOf(member);
  if (link)
    return (
      <LinkDialog title={t("resetPassword")} link={link} onClose={onClose}>
        <p>{t("sendLink")}</p>
      </LinkDialog>
    );
  return (
    <FormDialog
      title={t("resetPassword")}
      action={t("makeLink")}
      onSubmit={() => call(api.POST("/api/v1/members/{user_id}/reset", { params })).then(setLink)}
      onClose={onClose}
    >
      <p>{t("resetHint", { name: member.name })}</p>
    </FormDialog>
  );
}

export function RemoveDialog({ member, onClose }: MemberDialogProps): JSX.Element {
  async function remove(): Promise<void> {
    await call(api.DELETE("/api/v1/members/{user_id}", { params: paramsOf(member) }));
    // Someone who leaves their only farm has nothing left to see.
    if (isMe(member)) await refreshSession().then(goHome, signOut);
  }
  return (
    <Confirm
      title={t("removeTitle", { name: member.name })}
      action={t("remove")}
      danger
      onConfirm={remove}
      onClose={onClose}
    >
      <p>{t("removeHint")}</p>
    </Confirm>
  );
}
