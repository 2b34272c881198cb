/** What was understood of a file, the means to change that, and the button that stores it. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useAction, useJob, useLoad } from "../api";
import { defineText, noteText } from "../i18n";
import { Button, ErrorNotice, Form, JobProgress, Loading, Notice } from "../ui";
import { answerText, settingsOf, withAnswer } from "./answers";
import { ColumnTable } from "./ColumnTable";
import { EvaluationTable } from "./EvaluationTable";
import { Problems } from "./Problems";
import { Questions } from "./Questions";
import { importFile, type Options, type Preview, previewFile, type Setting } from "./requests";
import { SheetCells } from "./SheetCells";

const t = defineText("sheets/page");

const TYPING_PAUSE_MS = 400;

interface Props {
  file: File;
  changes: number;
  onDone: (addedCount: number) => void;
}

export function Review({ file, changes, onDone }: Props): JSX.Element {
  const [options, setOptions] = useState<Options>({});
  const [settled, setSettled] = useState(options);
  const [reading, storing] = [useJob(), useJob()];
  useEffect(() => {
    const timer = setTimeout(() => setSettled(options), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [options]);
  const state = useLoad(
    () => reading.follow((job) => previewFile(file, settled, job)),
    [file, settled, changes],
    { keep: true },
  );
  // The questions must outlast a failed preview, or an answer that caused it could not be changed.
  const [preview, setPreview] = useState<Preview | null>(null);
  useEffect(() => state.data && setPreview(state.data), [state.data]);

  const store = useAction(async () => {
    try {
      onDone((await storing.follow((job) => importFile(file, settled, job))).added_count);
    } catch (error) {
      state.reload();
      throw error;
    }
  });

  if (!preview) {
    const failure = <ErrorNotice error={state.error} onRetry={state.reload} />;
    return state.error ? (
      failure
    ) : (
      <>
        <Loading label={t("reading")} />
        <JobProgress id={reading.id} />
      </>
    );
  }
  const waiting = state.loading || settled !== options;
  const count = preview.new_count + (settled.changed === "skip" ? 0 : preview.changed_count);
  const ready = preview.problem_count === 0 && count > 0 && !state.error;
  const answer = (settings: Setting[]) => setOptions(withAnswer(options, settings));
  const warnings = preview.warnings.filter((each) => each.option !== "forget");
  return (
    <Form onSubmit={() => ready && !waiting && store.run()}>
      <div class="stack" role="status" aria-busy={waiting}>
        <Finding preview={preview} count={count} onAnswer={answer} />
        {preview.recalled && (
          <Notice tone="info" title={t("recalled")}>
            <p>{answerText(preview.recalled.settings)}</p>
            <div>
              <Button size="small" onClick={() => setOptions({ ...options, forget: true })}>
                {t("forget")}
              </Button>
            </div>
          </Notice>
        )}
        {warnings.length > 0 && (
          <Notice tone="warn" title={t("warnings")}>
            <Problems problems={warnings} onAnswer={answer} />
          </Notice>
        )}
      </div>
      <ErrorNotice error={state.error} onRetry={state.reload} />
      {settingsOf(options).length > 0 && (
        <div class="row">
          <span>{t("answered", { answers: answerText(settingsOf(options)) })}</span>
          <Button size="small" icon="undo" onClick={() => setOptions({})}>
            {t("startAgain")}
          </Button>
        </div>
      )}
      <Questions preview={preview} options={options} onChange={setOptions} />
      <ErrorNotice error={store.error} />
      <JobProgress id={storing.id ?? reading.id} />
      {(ready || waiting) && (
        <div>
          <Button
            type="submit"
            variant="primary"
            icon="upload"
            busy={store.busy}
            disabled={waiting}
          >
            {waiting ? t("reading") : t("import", { count })}
          </Button>
        </div>
      )}
      <SheetCells preview={preview} options={options} onChange={setOptions} />
      <ColumnTable columns={preview.columns} options={options} onChange={setOptions} />
      <EvaluationTable preview={preview} />
    </Form>
  );
}

interface FindingProps {
  preview: Preview;
  count: number;
  onAnswer: (settings: Setting[]) => void;
}

function Finding({ preview, count, onAnswer }: FindingProps): JSX.Element {
  if (preview.problem_count > 0) {
    return (
      <Notice tone="bad" title={t("problems", { count: preview.problems.length })}>
        <Problems problems={preview.problems} onAnswer={onAnswer} />
        <p>{t("problemsNext")}</p>
      </Notice>
    );
  }
  const detail = t("readyDetail", {
    readings: preview.reading_count,
    blocks: preview.new_block_count,
    known: preview.known_count,
  });
  return (
    <Notice tone={count ? "good" : "info"} title={count ? t("ready", { count }) : t("nothingNew")}>
      {preview.understood && <p>{noteText(preview.understood)}</p>}
      <p>{detail}</p>
    </Notice>
  );
}
