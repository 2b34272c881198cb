import type { JSX } from "preact";
import { defineText, formatPercent, formatQuantity, type Quantity } from "../../i18n";
import { can, href } from "../../shell";
import { ReportButton } from "../../shell/SavedPage";
import { Card, Facts, LinkButton } from "../../ui";
import type { BlockView } from "./view";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

export function About({ block }: BlockView): JSX.Element {
  const known = (value: number | null, unit: Quantity, digits?: number) =>
    value !== null && formatQuantity(value, unit, digits);
  const actions = can("manager") && (
    <>
      <LinkButton size="small" icon="bell" href={href("/alerts/rules", { block: block.id })}>
        {t("rules")}
      </LinkButton>
      <LinkButton size="small" icon="edit" href={href(`/settings/blocks/${block.id}`)}>
        {t("edit")}
      </LinkButton>
    </>
  );
  return (
    <Card title={t("about")} actions={actions}>
      <Facts
        items={[
          [t("crop"), block.crop],
          [t("area"), known(block.area_ha, "ha")],
          [t("emitterSpacing"), known(block.emitter_spacing_m, "m", 2)],
          [t("lateralSpacing"), known(block.lateral_spacing_m, "m", 2)],
          [t("lateralLength"), known(block.lateral_length_m, "m")],
          [t("designPressure"), known(block.inlet_pressure_kpa, "kpa")],
          [t("required"), known(block.required_l, "l")],
          [t("runTime"), known(block.run_time_h, "h", 2)],
          [t("flowLimit"), formatPercent(block.flow_limit_pct)],
        ]}
      />
      {block.notes && <p class="prose">{block.notes}</p>}
      <div class="row">
        <ReportButton
          path="/field-sheet.pdf"
          query={{ block_id: block.id }}
          label={shared("fieldSheet")}
        />
        <LinkButton icon="pipe" href={href("/laterals", { block: block.id })}>
          {t("lateral")}
        </LinkButton>
      </div>
    </Card>
  );
}
