import type { JSX } from "preact";
import { Frame } from "../alerts/Frame";
import { allPages, api, call, useLoad } from "../api";
import { defineText } from "../i18n";
import { can, href } from "../shell";
import { Card, Empty, LinkButton, Loaded } from "../ui";
import { WaterPanel } from "./WaterPanel";

const t = defineText("water");

export default function WaterPage(): JSX.Element {
  const sources = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/water-sources", { params: { query } }))),
  );
  const add = (
    <LinkButton variant="primary" icon="plus" href={href("/settings/water")}>
      {t("addSource")}
    </LinkButton>
  );
  return (
    <Frame>
      <Loaded state={sources}>
        {(rows) =>
          rows.length > 0 ? (
            rows.map((source) => <WaterPanel key={source.id} sourceId={source.id} />)
          ) : (
            <Card>
              <Empty icon="flask" title={t("noSources")} action={can("manager") && add}>
                {t("noSourcesHelp")}
              </Empty>
            </Card>
          )
        }
      </Loaded>
    </Frame>
  );
}
