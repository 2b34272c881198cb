import type { JSX } from "preact";
import { api, call, type Schemas, useAction } from "../api";
import { useSaved } from "../api/useSaved";
import { loadWaterSources } from "../farms/lists";
import { defineText, message } from "../i18n";
import { can, href, type PageProps } from "../shell";
import { Card, Empty, ErrorNotice, LinkButton, LinkTabs, Loaded, Page, Select } from "../ui";
import { WaterHistory } from "./WaterHistory";
import { SourceWater } from "./WaterPanel";

const t = defineText("water");

type Scheme = Schemas["ReuseOut"]["scheme"];
const SCHEMES: Scheme[] = ["who_1989", "eu_2020_741"];

function SchemeChoice({ scheme, onSaved }: { scheme: Scheme; onSaved: () => void }): JSX.Element {
  const save = useAction(async (reuse_scheme: Scheme) => {
    await call(api.PATCH("/api/v1/farm", { body: { reuse_scheme } }));
    onSaved();
  });
  return (
    <Card>
      <Select
        label={t("scheme")}
        hint={t("schemeHint")}
        value={scheme}
        onChange={save.run}
        options={SCHEMES.map((value) => ({ value, label: message(`water.scheme_${value}`) }))}
      />
      <ErrorNotice error={save.error} />
    </Card>
  );
}

function belowAnalyses(
  history: Schemas["WaterHistoryOut"],
  sample: Schemas["WaterAnalysisOut"] | undefined,
  reload: () => void,
): JSX.Element {
  return (
    <>
      {history.scheme && can("manager") && (
        <SchemeChoice scheme={history.scheme} onSaved={reload} />
      )}
      {sample && <WaterHistory history={history} sample={sample} />}
    </>
  );
}

export default function WaterPage({ query }: PageProps): JSX.Element {
  const sources = useSaved("water-sources", loadWaterSources);
  const edit = can("manager") && (
    <LinkButton icon="edit" href={href("/settings/water")}>
      {t(sources.data?.length ? "editSources" : "addSource")}
    </LinkButton>
  );
  return (
    <Page title={t("title")} actions={Boolean(sources.data?.length) && edit}>
      <Loaded state={sources}>
        {(rows) => {
          const shown = rows.find(({ id }) => id === query.get("source")) ?? rows[0];
          if (!shown) {
            return (
              <Card>
                <Empty icon="flask" title={t("noSources")} action={edit}>
                  {t("noSourcesHelp")}
                </Empty>
              </Card>
            );
          }
          const links = rows.map(({ id, name }) => ({
            href: href("/water", { source: id }),
            label: name,
            current: id === shown.id,
          }));
          return (
            <>
              {rows.length > 1 && <LinkTabs label={t("sources")} links={links} />}
              <SourceWater key={shown.id} sourceId={shown.id} more={belowAnalyses} />
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
