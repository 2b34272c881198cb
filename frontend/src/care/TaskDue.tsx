import type { JSX } from "preact";
import { defineText } from "../i18n";
import { Badge } from "../ui";
import type { Task } from "./terms";

const t = defineText("field/care");

export function TaskDue({ task: { due_on }, today }: { task: Task; today: string }): JSX.Element {
  if (due_on === null) return <Badge icon="info">{t("dueUnknown")}</Badge>;
  if (due_on > today) return <Badge icon="clock">{t("dueBy", { date: due_on })}</Badge>;
  return (
    <Badge tone="warn" icon="clock">
      {due_on === today ? t("dueToday") : t("dueSince", { date: due_on })}
    </Badge>
  );
}
