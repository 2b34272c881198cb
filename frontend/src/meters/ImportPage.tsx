/** Import a meter's log: choose the file, settle what is unclear, look at it, store it. */

import "../sheets/sheets.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import {
  ApiError,
  allPages,
  api,
  call,
  type JobInit,
  type Schemas,
  useAction,
  useJob,
  useLoad,
} from "../api";
import { defineText, formatDate, formatDateTime, formatQuantity } from "../i18n";
import { withAnswer } from "../sheets/answers";
import { Problems } from "../sheets/Problems";
import type { Options, Problem } from "../sheets/requests";
import { href } from "../shell";
import {
  Badge,
  Button,
  Card,
  Confirm,
  ErrorNotice,
  Icon,
  JobProgress,
  LinkButton,
  Loading,
  Notice,
  Page,
  Table,
} from "../ui";
import { Questions } from "./Questions";

const sheets = defineText("sheets/page");
const t = defineText("meters");

type Outcome = Schemas["MeterImportOutcomeOut"];

function send(file: File, options: Options, preview: boolean, job: JobInit): Promise<Outcome> {
  const form = new FormData();
  form.set("file", file);
  form.set("options", JSON.stringify(options));
  form.set("preview", String(preview));
  // The generated types know a file only as a string; the form is what is sent.
  const body = { file: file.name };
  return call(api.POST("/api/v1/meter-imports", { body, bodySerializer: () => form, ...job }));
}

function Blocks({ blocks }: Pick<Outcome, "blocks">): JSX.Element {
  return (
    <Table
      caption={t("found")}
      rows={blocks}
      pageSize={30}
      stacked
      columns={[
        {
          header: t("role_block"),
          cell: (row) => (
            <>
              {row.name} {row.is_new && <Badge tone="info">{t("newBlock")}</Badge>}
            </>
          ),
        },
        { header: t("from"), cell: (row) => formatDate(row.first_day) },
        { header: t("to"), cell: (row) => formatDate(row.last_day) },
        { header: t("newRecords"), numeric: true, cell: (row) => row.new_count },
        { header: t("runs"), numeric: true, cell: (row) => row.run_count },
        {
          header: t("typicalFlow"),
          numeric: true,
          cell: (row) => formatQuantity(row.typical_flow_m3_h, "m3_h"),
        },
      ]}
    />
  );
}

function Review({ file, onDone }: { file: File; onDone: (stored?: Outcome) => void }): JSX.Element {
  const [options, setOptions] = useState<Options>({});
  const [reading, storing] = [useJob(), useJob()];
  const { data, error, loading } = useLoad(
    () => reading.follow((job) => send(file, options, true, job)),
    [file, options],
  );
  const store = useAction(async () =>
    onDone(await storing.follow((job) => send(file, options, false, job))),
  );
  const problems =
    error instanceof ApiError ? (error.problem.problems as Problem[] | undefined) : undefined;
  const asks = problems?.some(({ option }) => option === "block" || option === "columns");
  const questions = <Questions problems={problems ?? []} options={options} onChange={setOptions} />;
  return (
    <Card title={file.name}>
      {loading && <Loading />}
      {problems ? (
        <Notice tone="bad" role="alert" title={t("unclear")}>
          <Problems
            problems={problems}
            onAnswer={(said) => setOptions(withAnswer(options, said))}
          />
        </Notice>
      ) : (
        <ErrorNotice error={error ?? store.error} />
      )}
      {data && data.warnings.length > 0 && (
        <Notice tone="warn">
          <Problems problems={data.warnings} />
        </Notice>
      )}
      {data && <Blocks blocks={data.blocks} />}
      {asks
        ? questions
        : !loading && (
            <details>
              <summary>{t("sayColumn")}</summary>
              {questions}
            </details>
          )}
      {data?.new_count === 0 && <p>{t("nothingNew")}</p>}
      <JobProgress id={storing.id ?? reading.id} />
      <div class="row">
        {data && data.new_count > 0 && (
          <Button variant="primary" busy={store.busy} onClick={() => store.run()}>
            {t("store", { count: data.new_count })}
          </Button>
        )}
        <Button onClick={() => onDone()}>{t("anotherFile")}</Button>
      </div>
    </Card>
  );
}

function PastImports({ after }: { after: unknown }): JSX.Element | null {
  const imports = useLoad(
    () => allPages((query) => call(api.GET("/api/v1/meter-imports", { params: { query } }))),
    [after],
    { keep: true },
  );
  const [asked, setAsked] = useState<Schemas["MeterImportOut"] | null>(null);
  if (!imports.data?.length) return <ErrorNotice error={imports.error} />;
  const undo = (meter_import_id: string) =>
    call(
      api.POST("/api/v1/meter-imports/{meter_import_id}/undo", {
        params: { path: { meter_import_id } },
      }),
    ).then(imports.reload);
  return (
    <Card title={sheets("past")}>
      <Table
        caption={sheets("past")}
        rows={imports.data}
        rowKey={(row) => row.id}
        pageSize={10}
        stacked
        columns={[
          { header: sheets("fileName"), cell: (row) => row.name },
          { header: sheets("when"), cell: (row) => formatDateTime(row.imported_at) },
          { header: sheets("by"), cell: (row) => row.imported_by },
          { header: t("newRecords"), numeric: true, cell: (row) => row.record_count },
          {
            header: sheets("undo"),
            hideHeader: true,
            cell: (row) =>
              row.undone ? (
                <Badge tone="neutral">{sheets("undone")}</Badge>
              ) : (
                <Button
                  size="small"
                  icon="undo"
                  aria-label={sheets("undoOf", { name: row.name })}
                  onClick={() => setAsked(row)}
                >
                  {sheets("undo")}
                </Button>
              ),
          },
        ]}
      />
      {asked && (
        <Confirm
          title={sheets("undoTitle")}
          action={sheets("undo")}
          danger
          onConfirm={() => undo(asked.id)}
          onClose={() => setAsked(null)}
        >
          <p>{t("undoBody", { name: asked.name })}</p>
        </Confirm>
      )}
    </Card>
  );
}

export default function ImportPage(): JSX.Element {
  const [file, setFile] = useState<File | null>(null);
  const [stored, setStored] = useState<Outcome>();
  const open = useAction(async (chosen: File | undefined) => {
    // A copy, so that what is imported is what was previewed even if the file is saved again.
    if (chosen) setFile(new File([await chosen.arrayBuffer()], chosen.name));
  });
  function done(outcome?: Outcome): void {
    setFile(null);
    setStored(outcome);
  }
  return (
    <Page
      title={t("title")}
      subtitle={t("subtitle")}
      back={{ href: href("/sheets"), label: sheets("title") }}
    >
      {stored && !file && (
        <Notice tone="good" role="status" title={t("stored", { count: stored.new_count })}>
          <div>
            <LinkButton href={href("/")} size="small">
              {sheets("seeFarm")}
            </LinkButton>
          </div>
        </Notice>
      )}
      {file ? (
        <Review file={file} onDone={done} />
      ) : (
        <Card title={t("importLog")}>
          <label class="drop-zone">
            <Icon name="upload" />
            <strong>{t("chooseLog")}</strong>
            <span class="muted small">{t("logHint")}</span>
            <input type="file" onChange={(event) => open.run(event.currentTarget.files?.[0])} />
          </label>
          <ErrorNotice error={open.error} />
          <p class="muted small">{t("controllerHint")}</p>
          <div>
            <LinkButton size="small" href={href("/field/meter")}>
              {t("byHand")}
            </LinkButton>
          </div>
        </Card>
      )}
      <PastImports after={stored} />
    </Page>
  );
}
