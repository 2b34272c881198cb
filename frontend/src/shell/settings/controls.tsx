/** Controls that the sections share. */

import type { ComponentChildren, JSX } from "preact";
import { useAction } from "../../api";
import { defineText } from "../../i18n";
import { Button, type Column, Dialog, ErrorNotice, Form, type Option, Select } from "../../ui";

const t = defineText("settings");

interface FormDialogProps {
  title: string;
  /** The words on the submit button. */
  action?: string;
  danger?: boolean;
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
          <Button type="submit" variant={props.danger ? "danger" : "primary"} busy={submit.busy}>
            {props.action ?? t("save")}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

export interface Bound<Value> {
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

/** Who did something: a person's or a token's name, or the server's word for its operator. */
export function actorName(actor: string): string {
  return actor === "command line" ? t("commandLine") : actor;
}

/** Lets a text control edit a value that is null when blank. */
export function optionalText({ value, onChange }: Bound<string | null>): Bound<string> {
  return { value: value ?? "", onChange: (text) => onChange(text || null) };
}
