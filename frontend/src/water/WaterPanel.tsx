import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, type Schemas, useAction } from "../api";
import { useSaved } from "../api/useSaved";
import { defineText, formatDate } from "../i18n";
import { Removed } from "../maintenance/Removed";
import { can, href } from "../shell";
import { Button, Card, Dialog, ErrorNotice, LinkButton, Loaded, NoteList, Select } from "../ui";
import { WaterForm } from "./WaterForm";
import { AllFigures, Hazard, Reuse, Salinity } from "./WaterRatings";

const t = defineText("water");

/** The analyses of a block's water source, the latest first. */
export function WaterPanel({ sourceId }: { sourceId: string | null | undefined }): JSX.Element {
  if (sourceId) return <SourceWater key={sourceId} sourceId={sourceId} />;
  return (
    <Card title={t("title")}>
      <p class="muted">{t("noSource")}</p>
    </Card>
  );
}

async function loadWater(sourceId: string) {
  const path = { source_id: sourceId };
  const analysesOf = (removed: boolean) =>
    allPages((window) =>
      call(
        api.GET("/api/v1/water-sources/{source_id}/analyses", {
          params: { path, query: { removed, ...window } },
        }),
      ),
    );
  const [source, history, analyses, removed] = await Promise.all([
    call(api.GET("/api/v1/water-sources/{source_id}", { params: { path } })),
    call(api.GET("/api/v1/water-sources/{source_id}/history", { params: { path } })),
    analysesOf(false),
    can("manager") ? analysesOf(true) : [],
  ]);
  return { source, history, analyses, removed };
}

interface SourceProps {
  sourceId: string;
  /** Shown under the analyses. Without it, a link leads to the source's own page. */
  more?: (
    history: Schemas["WaterHistoryOut"],
    shown: Schemas["WaterAnalysisOut"] | undefined,
    reload: () => void,
  ) => ComponentChildren;
}

export function SourceWater({ sourceId, more }: SourceProps): JSX.Element {
  const water = useSaved(`water-source/${sourceId}`, () => loadWater(sourceId));
  const [chosenId, setChosenId] = useState("");
  const [adding, setAdding] = useState(false);

  const shown = water.data?.analyses.find(({ id }) => id === chosenId) ?? water.data?.analyses[0];

  const setRemoved = useAction(async (id: string, remove: boolean) => {
    const params = { path: { analysis_id: id } };
    await call(
      remove
        ? api.DELETE("/api/v1/water-analyses/{analysis_id}", { params })
        : api.POST("/api/v1/water-analyses/{analysis_id}/restore", { params }),
    );
    water.reload();
  });

  function added(id: string): void {
    setAdding(false);
    setChosenId(id);
    water.reload();
  }

  const actions = (
    <>
      {!more && (
        <LinkButton variant="quiet" icon="chart" href={href("/water", { source: sourceId })}>
          {t("overTime")}
        </LinkButton>
      )}
      {can("manager") && (
        <Button icon="flask" onClick={() => setAdding(true)}>
          {t("add")}
        </Button>
      )}
    </>
  );
  const title = water.data ? t("titleOf", { name: water.data.source.name }) : t("title");
  const card = (
    <Card title={title} actions={actions}>
      <Loaded state={water}>
        {({ history, analyses, removed }) => (
          <>
            {!shown && <p class="muted">{t("none")}</p>}
            {shown && (
              <>
                <div class="fields">
                  <Select
                    label={t("sample")}
                    value={shown.id}
                    onChange={setChosenId}
                    options={analyses.map(({ id, sampled_on }) => ({
                      value: id,
                      label: formatDate(sampled_on),
                    }))}
                  />
                </div>
                <NoteList notes={shown.doubts} />
                <Hazard analysis={shown} />
                <NoteList notes={shown.cautions} />
                <Salinity analysis={shown} />
                {[shown.reuse, shown.reuse_eu]
                  .filter(({ scheme }) => scheme === history.scheme)
                  .map((reuse) => (
                    <Reuse key={reuse.scheme} reuse={reuse} title="reuse" />
                  ))}
                <AllFigures analysis={shown} />
                {shown.notes && <p class="muted">{shown.notes}</p>}
                {can("manager") && (
                  <div class="row">
                    <Button
                      size="small"
                      variant="quiet"
                      icon="trash"
                      onClick={() => setRemoved.run(shown.id, true)}
                    >
                      {t("remove")}
                    </Button>
                  </div>
                )}
              </>
            )}
            <ErrorNotice error={setRemoved.error} />
            <Removed
              entries={removed.map(({ id, sampled_on }) => ({
                id,
                label: formatDate(sampled_on),
              }))}
              onRestore={(id) => setRemoved.run(id, false)}
            />
          </>
        )}
      </Loaded>
      {adding && (
        <Dialog title={t("add")} wide onClose={() => setAdding(false)}>
          <WaterForm sourceId={sourceId} onDone={added} />
        </Dialog>
      )}
    </Card>
  );
  return (
    <>
      {card}
      {water.data && more?.(water.data.history, shown, water.reload)}
    </>
  );
}
