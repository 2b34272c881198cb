/** Care that repeats, and who does it. */

import type { JSX } from "preact";
import { allPages, api, call, type Schemas, useAction, useLoad } from "../../api";
import { type EditorProps, EquipmentList } from "../../farms/EquipmentList";
import { loadBlocks } from "../../farms/lists";
import { defineText, NO_VALUE, timeZone } from "../../i18n";
import { dayIn } from "../../i18n/days";
import { Button, Dialog, Empty, ErrorNotice, Form, NumberField, Select, TextField } from "../../ui";
import { useFields } from "../../ui/useFields";
import { REMEDIES, taskName } from "../terms";

const common = defineText("settings");
const t = defineText("care/work");

type Routine = Schemas["RoutineOut"] & { name: string };

async function loadRoutines(): Promise<Routine[]> {
  const [routines, blocks] = await Promise.all([
    allPages((query) => call(api.GET("/api/v1/routines", { params: { query } }))),
    loadBlocks(),
  ]);
  return routines.map((routine) => {
    const where = blocks.find(({ id }) => id === routine.block_id)?.name ?? t("everyBlock");
    return { ...routine, name: `${taskName(routine.kind)}: ${where}` };
  });
}

function interval({ every_days: days, every_h }: Routine): string {
  if (every_h === null) return t("everyDays", { days });
  return days === null ? t("everyHours", { every_h }) : t("everyEither", { days, every_h });
}

function RoutineDialog({ item, onClose }: EditorProps<Routine>): JSX.Element {
  const blocks = useLoad(loadBlocks);
  const { values, bind } = useFields({
    kind: item?.kind ?? "flush",
    block_id: item?.block_id ?? "",
    every_days: item?.every_days ?? null,
    every_h: item?.every_h ?? null,
    assignee: item?.assignee ?? "",
    starts_on: item?.starts_on ?? dayIn(timeZone.value),
  });
  const save = useAction(async () => {
    const body = {
      ...values,
      block_id: values.block_id || null,
      assignee: values.assignee || null,
    };
    const params = { path: { routine_id: item?.id ?? "" } };
    await call(
      item
        ? api.PUT("/api/v1/routines/{routine_id}", { params, body })
        : api.POST("/api/v1/routines", { body }),
    );
    onClose();
  });
  const inUse = (blocks.data ?? []).filter(
    ({ id, archived }) => !archived || id === item?.block_id,
  );
  return (
    <Dialog title={item?.name ?? t("addRoutine")} onClose={onClose}>
      <Form onSubmit={save.run}>
        <Select
          {...bind("kind")}
          label={t("routineKind")}
          hint={values.kind === "flush" && t("flushHint")}
          options={REMEDIES.map((value) => ({ value, label: taskName(value) }))}
        />
        <Select
          {...bind("block_id")}
          label={t("where")}
          hint={t("whereHint")}
          options={[
            { value: "", label: t("everyBlock") },
            ...inUse.map(({ id, name }) => ({ value: id, label: name })),
          ]}
        />
        <div class="fields">
          <NumberField
            {...bind("every_days")}
            label={t("days")}
            required={values.every_h === null}
            integer
            min={1}
            max={3650}
          />
          <NumberField
            {...bind("every_h")}
            label={t("hours")}
            hint={t("hoursHint")}
            unit="h"
            min={1}
            max={100_000}
          />
          <TextField {...bind("assignee")} label={t("who")} maxLength={200} />
          <TextField {...bind("starts_on")} label={t("startsOn")} type="date" required />
        </div>
        <ErrorNotice error={save.error ?? blocks.error} />
        <Button type="submit" variant="primary" busy={save.busy}>
          {common("save")}
        </Button>
      </Form>
    </Dialog>
  );
}

export function Routines(): JSX.Element {
  return (
    <EquipmentList<Routine>
      title={t("routines")}
      addLabel={t("addRoutine")}
      empty={
        <Empty icon="clock" title={t("noRoutines")}>
          {t("noRoutinesHint")}
        </Empty>
      }
      columns={[
        { header: t("howOften"), cell: interval },
        { header: t("who"), cell: ({ assignee }) => assignee ?? NO_VALUE },
      ]}
      load={loadRoutines}
      remove={(routine_id) =>
        call(api.DELETE("/api/v1/routines/{routine_id}", { params: { path: { routine_id } } }))
      }
      editor={RoutineDialog}
    />
  );
}
