/** Controls that the sections share. */

import type { ComponentChildren, JSX } from "preact";
import { t as accounts } from "../accounts/text";
import { useAction } from "../api";
import type { PressureUnit } from "../i18n";
import type { Role } from "../shell";
import { t as shell } from "../shell/text";
import { Button, type Column, Dialog, ErrorNotice, Form, type Option, Select } from "../ui";
import { t } from "./text/common";
import { label } from "./text/fields";

interface FormDialogProps {
  title: string;
  /** The words on the submit button. */
  action?: string;
  wide?: boolean;
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** A form in a dialog. It stays open, with what was typed, when the server refuses. */
export function FormDialog(props: FormDialogProps): JSX.Element {
  const submit = useAction(props.onSubmit);
  return (
    <Dialog title={props.title} wide={props.wide} onClose={props.onClose}>
      <Form onSubmit={submit.run}>
        {props.children}
        <ErrorNotice error={submit.error} />
        <div class="row end">
          <Button onClick={props.onClose}>{t("cancel")}</Button>
          <Button type="submit" variant="primary" busy={submit.busy}>
            {props.action ?? t("save")}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

interface Bound<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

interface OptionalProps<Value extends string> extends Bound<Value | null> {
  label: string;
  options: Option<Value>[];
  /** What null is called. */
  none?: string;
  hint?: string | undefined;
}

export function OptionalSelect<Value extends string>(props: OptionalProps<Value>): JSX.Element {
  return (
    <Select<Value | "">
      label={props.label}
      hint={props.hint}
      value={props.value ?? ""}
      options={[{ value: "", label: props.none ?? t("unknown") }, ...props.options]}
      onChange={(value) => props.onChange(value || null)}
    />
  );
}

export function CompensatingSelect(props: Bound<boolean | null> & { hint?: string }): JSX.Element {
  return (
    <OptionalSelect
      label={label("compensating")}
      hint={props.hint}
      value={props.value === null ? null : String(props.value)}
      options={[
        { value: "true", label: t("yes") },
        { value: "false", label: t("no") },
      ]}
      onChange={(value) => props.onChange(value === null ? null : value === "true")}
    />
  );
}

const ROLES = ["viewer", "evaluator", "manager", "owner"] as const;

export function RoleSelect(props: Bound<Role>): JSX.Element {
  return (
    <Select
      {...props}
      label={label("role")}
      hint={accounts(`${props.value}May`)}
      options={ROLES.map((role) => ({ value: role, label: accounts(role) }))}
    />
  );
}

/** A column of buttons. Each is named after its row for those who cannot see which row it is in. */
export function actionsColumn<Row extends { name: string }>(
  actions: (row: Row) => ([words: string, act: () => unknown] | false)[],
): Column<Row> {
  return {
    header: t("actions"),
    hideHeader: true,
    cell: (row) => (
      <div class="row row-actions">
        {actions(row)
          .filter((action) => action !== false)
          .map(([words, act]) => (
            <Button key={words} size="small" aria-label={`${words}: ${row.name}`} onClick={act}>
              {words}
            </Button>
          ))}
      </div>
    ),
  };
}

export function pressureOptions(): Option<PressureUnit>[] {
  return [
    { value: "kpa", label: "kPa" },
    { value: "bar", label: "bar" },
    { value: "m", label: shell("head") },
    { value: "psi", label: "psi" },
  ];
}

/** Lets a text control edit a value that is null when blank. */
export function optionalText({ value, onChange }: Bound<string | null>): Bound<string> {
  return { value: value ?? "", onChange: (text) => onChange(text || null) };
}
