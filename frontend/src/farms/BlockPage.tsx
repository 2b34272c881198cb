import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, useAction, useLoad } from "../api";
import { defineText } from "../i18n";
import { href, navigate, type PageProps } from "../shell";
import { FormDialog } from "../shell/settings/controls";
import {
  Button,
  Card,
  Confirm,
  ErrorNotice,
  LinkButton,
  Loaded,
  Notice,
  Page,
  Select,
  toast,
} from "../ui";
import { BlockForm } from "./BlockForm";
import { type Block, loadBlocks, loadEmitterModels, loadStations, loadWaterSources } from "./lists";

const t = defineText("farms/blocks");
const common = defineText("settings");

function MergeDialog({ block, onClose }: { block: Block; onClose: () => void }): JSX.Element {
  const [into, setInto] = useState("");
  const blocks = useLoad(loadBlocks);
  async function merge(): Promise<void> {
    const params = { path: { block_id: block.id } };
    await call(api.POST("/api/v1/blocks/{block_id}/merge", { params, body: { into } }));
    navigate(`/blocks/${into}`);
  }
  const others = (blocks.data ?? []).filter((other) => other.id !== block.id && !other.archived);
  return (
    <FormDialog title={t("mergeInto")} action={t("merge")} onSubmit={merge} onClose={onClose}>
      <p>{t("mergeHint", { name: block.name })}</p>
      <Select
        label={t("keep")}
        value={into}
        options={[
          { value: "", label: "" },
          ...others.map(({ id, name }) => ({ value: id, label: name })),
        ]}
        onChange={setInto}
        required
      />
      <ErrorNotice error={blocks.error} onRetry={blocks.reload} />
    </FormDialog>
  );
}

function Outline({ block, onChange }: { block: Block; onChange: () => void }): JSX.Element {
  const [asking, setAsking] = useState(false);
  async function remove(): Promise<void> {
    const params = { path: { block_id: block.id } };
    await call(api.PATCH("/api/v1/blocks/{block_id}", { params, body: { outline: null } }));
    onChange();
  }
  return (
    <>
      <Button icon="trash" onClick={() => setAsking(true)}>
        {t("removeOutline")}
      </Button>
      {asking && (
        <Confirm
          title={t("removeOutline")}
          action={common("delete")}
          danger
          onConfirm={remove}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

function Retire({ block, onChange }: { block: Block; onChange: () => void }): JSX.Element {
  const [merging, setMerging] = useState(false);
  const toggle = useAction(async () => {
    const params = { path: { block_id: block.id } };
    await call(
      api.PATCH("/api/v1/blocks/{block_id}", { params, body: { archived: !block.archived } }),
    );
    onChange();
    toast(block.archived ? common("saved") : t("isArchived"));
  });
  return (
    <Card title={t("retire")} subtitle={t("retireHint")}>
      <ErrorNotice error={toggle.error} />
      <div class="row">
        <Button busy={toggle.busy} onClick={() => toggle.run()}>
          {t(block.archived ? "unarchive" : "archive")}
        </Button>
        <Button onClick={() => setMerging(true)}>{t("mergeInto")}</Button>
      </div>
      {merging && <MergeDialog block={block} onClose={() => setMerging(false)} />}
    </Card>
  );
}

/** Adds a block when the id is `new`, and otherwise edits one. */
export default function BlockPage({ params }: PageProps): JSX.Element {
  const block_id = params.id === "new" ? undefined : params.id;
  const state = useLoad(
    () =>
      Promise.all([
        block_id
          ? call(api.GET("/api/v1/blocks/{block_id}", { params: { path: { block_id } } }))
          : null,
        loadEmitterModels(),
        loadWaterSources(),
        loadStations(),
        block_id
          ? allPages((window) =>
              call(api.GET("/api/v1/evaluations", { params: { query: { ...window, block_id } } })),
            )
          : [],
      ]),
    [block_id],
  );
  return (
    <Page
      title={block_id ? (state.data?.[0]?.name ?? common("settings")) : t("addBlock")}
      back={{ href: href("/settings/blocks"), label: common("blocks") }}
      actions={
        block_id && (
          <LinkButton href={href(`/blocks/${block_id}`)} icon="chart">
            {t("results")}
          </LinkButton>
        )
      }
    >
      <Loaded state={state}>
        {([block, models, sources, stations, visits]) => (
          <>
            {block?.archived && <Notice>{t("isArchived")}</Notice>}
            <BlockForm
              block={block}
              models={models}
              sources={sources}
              stations={stations}
              visits={visits}
            />
            {block?.outline && <Outline block={block} onChange={state.reload} />}
            {block && <Retire block={block} onChange={state.reload} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
