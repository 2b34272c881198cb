import "../design.css";

import type { JSX } from "preact";
import { api, call, type Schemas, useLoad } from "../../api";
import { defineText, formatNumber, NO_VALUE, PRESSURE_UNITS } from "../../i18n";
import { href } from "../../shell";
import { Card, LinkButton, Loaded, Table } from "../../ui";
import { numberColumn } from "../figures";
import { SaveModel } from "./SaveModel";

const t = defineText("design/bench");
const common = defineText("design/common");

type Entry = Schemas["CatalogueEntry"];

export async function loadCatalogue(): Promise<Entry[]> {
  return (await call(api.GET("/api/v1/bench/catalogue"))).entries;
}

export function Catalogue(): JSX.Element {
  const catalogue = useLoad(loadCatalogue);
  return (
    <Loaded state={catalogue}>
      {(entries) => (
        <>
          <p class="prose">{t("aboutCatalogue")}</p>
          {[...new Set(entries.map((entry) => entry.source))].map((source) => (
            <Card key={source}>
              <Entries entries={entries.filter((entry) => entry.source === source)} />
              <p class="muted small">{t("source", { source })}</p>
            </Card>
          ))}
        </>
      )}
    </Loaded>
  );
}

function formatK({ k, k_pressure_unit }: Schemas["EmitterSpec"]): string {
  const unit = PRESSURE_UNITS[k_pressure_unit].symbol;
  return k === null ? NO_VALUE : `${formatNumber(k, 4, true)} (L/h, ${unit})`;
}

function Entries({ entries }: { entries: Entry[] }): JSX.Element {
  return (
    <Table<Entry>
      caption={t("catalogue")}
      rows={entries}
      rowKey={(entry) => entry.id}
      stacked
      columns={[
        { header: t("name"), cell: (entry) => entry.name },
        { header: "k", cell: (entry) => formatK(entry.emitter_model), numeric: true },
        numberColumn("x", undefined, (entry) => entry.emitter_model.x, 4),
        numberColumn("CVf", "pct", (entry) => entry.emitter_model.cvf_pct, 2),
        numberColumn("KL", undefined, (entry) => entry.emitter_model.kl),
        numberColumn(common("bore"), "mm", (entry) => entry.emitter_model.inner_diameter_mm),
        numberColumn(common("spacing"), "m", (entry) => entry.emitter_model.spacing_m, 2),
        {
          header: t("actions"),
          hideHeader: true,
          cell: ({ id, name, manufacturer, source, emitter_model }) => (
            <div class="row end design-actions">
              <LinkButton size="small" href={href("/laterals", { model: id })}>
                {t("useInLateral")}
                <span class="visually-hidden">: {name}</span>
              </LinkButton>
              <SaveModel values={{ ...emitter_model, name, manufacturer, source }} />
            </div>
          ),
        },
      ]}
    />
  );
}
