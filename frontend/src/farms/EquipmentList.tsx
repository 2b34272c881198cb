import type { ComponentChildren, ComponentType, JSX } from "preact";
import { useState } from "preact/hooks";
import { useLoad } from "../api";
import { defineText } from "../i18n";
import { actionsColumn } from "../shell/settings/controls";
import { Button, Card, type Column, Confirm, Loaded, Table } from "../ui";

const t = defineText("settings");
const label = defineText("farms/fields");

export interface EditorProps<Item> {
  /** Null for a new one. */
  item: Item | null;
  onClose: () => void;
}

interface Props<Item> {
  title: string;
  addLabel: string;
  /** More buttons, beside the one that adds. */
  actions?: ComponentChildren;
  empty: JSX.Element;
  /** The columns after the name. */
  columns: Column<Item>[];
  load: () => Promise<Item[]>;
  remove: (id: string) => Promise<unknown>;
  editor: ComponentType<EditorProps<Item>>;
}

/** A list of named things to add, edit and delete. */
export function EquipmentList<Item extends { id: string; name: string }>(
  props: Props<Item>,
): JSX.Element {
  const [dialog, setDialog] = useState<JSX.Element | null>(null);
  const items = useLoad(props.load);

  function close(): void {
    setDialog(null);
    items.reload();
  }

  const edit = (item: Item | null) => setDialog(<props.editor item={item} onClose={close} />);
  const confirmDelete = ({ id, name }: Item) =>
    setDialog(
      <Confirm
        title={t("deleteTitle", { name })}
        action={t("delete")}
        danger
        onConfirm={() => props.remove(id)}
        onClose={close}
      />,
    );
  const columns: Column<Item>[] = [
    { header: label("name"), cell: (item) => item.name },
    ...props.columns,
    actionsColumn((item) => [
      [t("edit"), () => edit(item)],
      [t("delete"), () => confirmDelete(item)],
    ]),
  ];

  return (
    <Card
      title={props.title}
      actions={
        <>
          {props.actions}
          <Button variant="primary" icon="plus" onClick={() => edit(null)}>
            {props.addLabel}
          </Button>
        </>
      }
    >
      <Loaded state={items}>
        {(all) =>
          all.length ? (
            <Table
              caption={props.title}
              rows={all}
              rowKey={(item) => item.id}
              columns={columns}
              stacked
            />
          ) : (
            props.empty
          )
        }
      </Loaded>
      {dialog}
    </Card>
  );
}
