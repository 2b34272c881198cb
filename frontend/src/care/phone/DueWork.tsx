/** The work that is due, on the phone's first page. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { behindNow_ms } from "../../field/store/clock";
import { defineText, noteText, timeZone } from "../../i18n";
import { dayIn } from "../../i18n/days";
import { href, session } from "../../shell";
import { Button, Card, Icon } from "../../ui";
import { TaskDue } from "../TaskDue";
import { isPreventive, type Remedy, taskName, type WorkCard } from "../terms";
import { type DueItem, dueItems } from "./due";
import { RecordDialog } from "./RecordDialog";
import { useWork } from "./useWork";

const t = defineText("field/care");

const SHOWN_AT_FIRST = 4;

function Line({ item, today }: { item: DueItem; today: string }): JSX.Element {
  const { block_id, block_name } = item.card;
  const { task } = item;
  const words = [...item.kinds.map(taskName), task?.assignee];
  return (
    <a class="pick" href={href(`/field/plan/${block_id}`, { remedy: task?.kind })}>
      <span>
        <strong>{block_name}</strong>
        <small>{words.filter(Boolean).join(" · ")}</small>
        {task?.due_on === null && <small>{noteText(task.reason)}</small>}
        {task && (
          <span class="row small">
            <TaskDue task={task} today={today} />
          </span>
        )}
      </span>
      {!task && <Icon name="forward" />}
    </a>
  );
}

export function DueWork(): JSX.Element | null {
  const { work, done } = useWork();
  const [all, setAll] = useState(false);
  const [ticking, setTicking] = useState<{ card: WorkCard; kind: Remedy["kind"] } | null>(null);
  if (!work) return null;
  // A phone whose clock has fallen back must not hide what the server said was due.
  const today =
    [dayIn(timeZone.value, new Date(Date.now() + behindNow_ms())), work.today].sort()[1] ??
    work.today;
  const items = dueItems(work.cards, done, today, session.value?.userName ?? "");
  if (items.length === 0) return null;
  const plan = work.plans.find(({ block_id }) => block_id === ticking?.card.block_id);
  return (
    <Card title={t("dueWork")}>
      <ul class="picks due-work" aria-label={t("dueWork")}>
        {(all ? items : items.slice(0, SHOWN_AT_FIRST)).map((item) => {
          const { card } = item;
          const kind = item.task && item.kinds[0];
          return (
            <li key={`${card.block_id} ${kind}`}>
              <Line item={item} today={today} />
              {kind && (
                <Button
                  icon="check"
                  aria-label={t("doneFor", { work: taskName(kind), block: card.block_name })}
                  onClick={() => setTicking({ card, kind })}
                >
                  {t("done")}
                </Button>
              )}
            </li>
          );
        })}
      </ul>
      {!all && items.length > SHOWN_AT_FIRST && (
        <Button onClick={() => setAll(true)}>{t("showAll", { count: items.length })}</Button>
      )}
      {ticking && plan && (
        <RecordDialog
          plan={plan}
          kind={ticking.kind}
          preventive={isPreventive(ticking.card)}
          products={work.products}
          onClose={() => setTicking(null)}
        />
      )}
    </Card>
  );
}
