/** Outlines in from a map file, by way of a preview, and out again. */

import "../sheets/sheets.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ApiError, api, call, type Schemas, useAction, useJob, useLoad } from "../api";
import { type Block, loadBlocks } from "../farms/lists";
import { defineText, formatValue, NO_VALUE, type Note, noteText, withUnit } from "../i18n";
import { href, navigate } from "../shell";
import { SettingsPage } from "../shell/settings/SettingsPage";
import {
  Badge,
  Button,
  Card,
  DownloadButton,
  ErrorNotice,
  Icon,
  JobProgress,
  Loading,
  NoteList,
  Notice,
  Select,
  Table,
  toast,
} from "../ui";

const t = defineText("map");
const common = defineText("settings");
const label = defineText("farms/fields");

type Preview = Schemas["OutlineImportOut"];
type Planned = Schemas["PlannedOutlineOut"];

/** The server's `options`. What is left out is worked out from the file. */
interface Options {
  names_from?: string;
  stations_from?: string;
  blocks?: Record<string, string>;
}

const MOST_WARNINGS = 8;

function multipart(file: File, options: Options) {
  const form = new FormData();
  form.set("file", file);
  form.set("options", JSON.stringify(options));
  // The generated types know a file only as a string; the form is what is sent.
  return { body: { file: file.name, options: "" }, bodySerializer: () => form };
}

function Refusal({ error }: { error: Error | null }): JSX.Element {
  const note = error instanceof ApiError && (error.problem.note as Note | undefined);
  return <ErrorNotice error={note ? noteText(note) : error} />;
}

function fieldName({ field, examples }: Schemas["FieldOut"]): string {
  const level = field.match(/^folder( \d+)?$/);
  return `${level ? t("folder") + (level[1] ?? "") : field} (${examples.join(", ")})`;
}

interface ReviewProps {
  preview: Preview;
  blocks: readonly Block[];
  options: Options;
  onOptions: (options: Options) => void;
}

function Fields({ preview, options, onOptions }: ReviewProps): JSX.Element {
  const offered = preview.fields.map((each) => ({ value: each.field, label: fieldName(each) }));
  return (
    <div class="fields">
      {preview.fields.length > 1 && (
        <Select
          label={t("namesFrom")}
          value={preview.names_from ?? ""}
          options={preview.names_from ? offered : [{ value: "", label: NO_VALUE }, ...offered]}
          // Blocks were chosen by the outlines' names, which either field can change.
          onChange={(names_from) => onOptions({ ...options, names_from, blocks: {} })}
        />
      )}
      <Select
        label={t("stationsFrom")}
        value={preview.stations_from ?? "none"}
        options={[{ value: "none", label: t("noStations") }, ...offered]}
        onChange={(stations_from) => onOptions({ ...options, stations_from, blocks: {} })}
      />
    </div>
  );
}

function Matches({ preview, blocks, options, onOptions }: ReviewProps): JSX.Element {
  const targets = [
    { value: "new", label: t("newBlock") },
    { value: "skip", label: t("leaveOut") },
    ...blocks.map(({ id, name }) => ({ value: id, label: name })),
  ];
  const target = ({ name, action, block_id }: Planned) => (
    <Select
      label={t("blockFor", { name })}
      hideLabel
      value={options.blocks?.[name] ?? block_id ?? (action === "skipped" ? "skip" : "new")}
      options={targets}
      onChange={(choice) =>
        onOptions({ ...options, blocks: { ...options.blocks, [name]: choice } })
      }
    />
  );
  return (
    <Table<Planned>
      caption={common("outlines")}
      rows={preview.outlines}
      rowKey={({ name }) => name}
      pageSize={30}
      stacked
      columns={[
        {
          header: t("outline"),
          cell: ({ name, action }) => (
            <>
              {name} {action === "replaced" && <Badge tone="warn">{t("replaces")}</Badge>}
            </>
          ),
        },
        { header: t("block"), cell: target },
        { header: label("station_id"), cell: ({ station }) => station ?? NO_VALUE },
        {
          header: withUnit(label("area_ha"), "ha"),
          numeric: true,
          cell: ({ area_ha, fills_area, block_id }) => (
            <>
              {fills_area && block_id && <Badge>{t("fills")}</Badge>} {formatValue(area_ha, "ha")}
            </>
          ),
        },
      ]}
    />
  );
}

function Review({ file, onCancel }: { file: File; onCancel: () => void }): JSX.Element {
  const [options, setOptions] = useState<Options>({});
  const blocks = useLoad(loadBlocks);
  const [reading, storing] = [useJob(), useJob()];
  const form = multipart(file, options);
  const state = useLoad(
    () => reading.follow((job) => call(api.POST("/api/v1/outlines/preview", { ...form, ...job }))),
    [options],
    { keep: true },
  );
  // A choice that is refused must leave the table in view, or it could not be taken back.
  const [shown, setShown] = useState<Preview>();
  if (state.data && state.data !== shown) setShown(state.data);
  const count = (...actions: Planned["action"][]) =>
    shown?.outlines.filter(({ action }) => actions.includes(action)).length ?? 0;
  const store = useAction(async () => {
    await storing.follow((job) => call(api.POST("/api/v1/outlines", { ...form, ...job })));
    toast(common("saved"));
    navigate(href("/", { tab: "map" }));
  });
  const review = shown && {
    preview: shown,
    blocks: blocks.data ?? [],
    options,
    onOptions: setOptions,
  };
  const hidden = (shown?.warnings.length ?? 0) - MOST_WARNINGS;
  return (
    <Card title={file.name}>
      <Refusal error={state.error ?? store.error ?? blocks.error} />
      {!shown && state.loading && <Loading />}
      {review && (
        <>
          <p class="lead">
            {t("found", {
              matched: count("added", "replaced", "same"),
              added: count("new"),
              stations: review.preview.new_stations.length,
            })}
          </p>
          <NoteList notes={review.preview.warnings.slice(0, MOST_WARNINGS)} />
          {hidden > 0 && (
            <details>
              <summary>{t("moreWarnings", { count: hidden })}</summary>
              <NoteList notes={review.preview.warnings.slice(MOST_WARNINGS)} />
            </details>
          )}
          {review.preview.unmatched_blocks.length > 0 && (
            <Notice>{t("unmatched", { names: review.preview.unmatched_blocks.join(", ") })}</Notice>
          )}
          <Fields {...review} />
        </>
      )}
      <JobProgress id={storing.id ?? reading.id} />
      <div class="row">
        {shown && (
          <Button
            variant="primary"
            icon="upload"
            busy={store.busy || state.loading}
            disabled={Boolean(state.error)}
            onClick={() => store.run()}
          >
            {t("import")}
          </Button>
        )}
        <Button onClick={onCancel}>{t("otherFile")}</Button>
      </div>
      {review && <Matches {...review} />}
    </Card>
  );
}

export default function OutlinesPage(): JSX.Element {
  const [file, setFile] = useState<File | null>(null);
  const open = useAction(async (picked: File | undefined) => {
    // A copy, so that what is imported is what was previewed even if the file is saved again.
    if (picked) setFile(new File([await picked.arrayBuffer()], picked.name));
  });
  return (
    <SettingsPage section="outlines">
      {file ? (
        <Review file={file} onCancel={() => setFile(null)} />
      ) : (
        <Card title={common("outlines")} subtitle={t("outlinesHint")}>
          <label class="drop-zone">
            <Icon name="upload" />
            <strong>{t("file")}</strong>
            <span class="muted small">{t("fileHint")}</span>
            <input
              type="file"
              accept=".kml,.kmz,.geojson,.json"
              onChange={(event) => open.run(event.currentTarget.files?.[0])}
            />
          </label>
          <ErrorNotice error={open.error} />
          <div class="row">
            {["KML", "GeoJSON"].map((format) => (
              <DownloadButton
                key={format}
                path={`/api/v1/outlines?format=${format.toLowerCase()}`}
                name={`outlines.${format.toLowerCase()}`}
              >
                {t("export", { format })}
              </DownloadButton>
            ))}
          </div>
        </Card>
      )}
    </SettingsPage>
  );
}
