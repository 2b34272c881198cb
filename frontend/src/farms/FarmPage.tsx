import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { openDemo } from "../accounts/farms";
import AccountPage from "../accounts/settings/AccountPage";
import { Backups } from "../accounts/settings/Backups";
import { DeleteFarm } from "../accounts/settings/DeleteFarm";
import { api, call, type Schemas, useAction, useLoad } from "../api";
import { defineText, formatNumber, LANGUAGE_OPTIONS, message } from "../i18n";
import { can, goHome, pressureOptions, refreshSession, session, signOut } from "../shell";
import { SettingsPage } from "../shell/settings/SettingsPage";
import {
  Button,
  Card,
  ClassBadge,
  Confirm,
  ErrorNotice,
  Form,
  Loaded,
  Select,
  TextField,
  toast,
} from "../ui";
import { useFields } from "../ui/useFields";
import { SeasonAndCost } from "./SeasonAndCost";

const accounts = defineText("accounts/signIn");
const common = defineText("settings");
const t = defineText("farms/farm");
const label = defineText("farms/fields");
const shell = defineText("shell");

type ClassTable = Schemas["ClassTableOut"];

const FIGURES = ["cud", "cuc", "cue", "cvq"] as const;

/** The values that earn each class, such as "≥ 87 %". Only for variation is lower better. */
function band({ figure, cuts_pct }: ClassTable, rank: number): string {
  const isWorst = rank === cuts_pct.length;
  const sign = (figure === "cvq") === isWorst ? "≥" : "<";
  return `${sign} ${formatNumber(cuts_pct[isWorst ? rank - 1 : rank])} %`;
}

interface TableProps {
  figure: string;
  tables: ClassTable[];
  chosen: string | undefined;
  onChange: (id: string) => void;
}

function ClassTableSelect({ figure, tables, chosen, onChange }: TableProps): JSX.Element {
  const table = tables.find((each) => (chosen ? each.id === chosen : each.default));
  return (
    <div class="stack tight">
      <Select
        label={`${message(`field.short_${figure}`)}: ${message(`field.name_${figure}`)}`}
        value={table?.id ?? ""}
        options={tables.map((each) => {
          const name = message(`field.table_${each.id}`);
          return { value: each.id, label: each.default ? t("usual", { name }) : name };
        })}
        onChange={onChange}
      />
      <div class="row small">
        {table?.classes.map((grade, rank) => (
          <span key={grade} class="nowrap">
            <ClassBadge value={grade} /> {band(table, rank)}
          </span>
        ))}
      </div>
    </div>
  );
}

interface FormProps {
  farm: Schemas["FarmOut"];
  tables: ClassTable[];
  onSaved: () => void;
}

function FarmForm({ farm, tables, onSaved }: FormProps): JSX.Element {
  const { values, bind, changes } = useFields(farm);
  const save = useAction(async () => {
    await call(api.PATCH("/api/v1/farm", { body: changes() }));
    await refreshSession();
    onSaved();
    toast(common("saved"));
  });
  const zones = [...new Set([farm.time_zone, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();
  const chosen = bind("class_tables");
  return (
    <Form onSubmit={save.run}>
      <Card title={t("general")} subtitle={t("generalHint")}>
        <div class="fields">
          <TextField {...bind("name")} label={accounts("farmName")} maxLength={200} required />
          <Select {...bind("language")} label={label("language")} options={LANGUAGE_OPTIONS} />
          <Select
            label={label("units")}
            value={values.units}
            options={[
              { value: "metric", label: shell("metric") },
              { value: "us", label: shell("us") },
            ]}
            onChange={(units) => {
              bind("units").onChange(units);
              bind("pressure_unit").onChange(units === "us" ? "psi" : "kpa");
            }}
          />
          <Select
            {...bind("pressure_unit")}
            label={label("pressure_unit")}
            options={pressureOptions()}
          />
          <Select
            {...bind("time_zone")}
            label={label("time_zone")}
            options={zones.map((zone) => ({ value: zone, label: zone.replaceAll("_", " ") }))}
          />
        </div>
      </Card>
      <SeasonAndCost values={values} bind={bind} />
      <Card title={label("class_tables")} subtitle={t("tablesHint")}>
        <div class="columns">
          {FIGURES.map((figure) => (
            <ClassTableSelect
              key={figure}
              figure={figure}
              tables={tables.filter((table) => table.figure === figure)}
              chosen={chosen.value[figure]}
              onChange={(id) => chosen.onChange({ ...chosen.value, [figure]: id })}
            />
          ))}
        </div>
      </Card>
      <ErrorNotice error={save.error} />
      <Button type="submit" variant="primary" busy={save.busy}>
        {common("save")}
      </Button>
    </Form>
  );
}

function Demo(): JSX.Element {
  const [removing, setRemoving] = useState(false);
  const open = useAction(openDemo);
  const demo = session.value?.farms.find((farm) => farm.is_demo);

  async function remove(): Promise<void> {
    const wasOpen = session.value?.farm.is_demo;
    await call(api.DELETE("/api/v1/demo"));
    // A visitor's token has gone with the farm.
    if (session.value?.token) return signOut();
    await refreshSession();
    if (wasOpen) goHome();
  }

  return (
    <Card title={t("demo")} subtitle={accounts("demoHint")}>
      <ErrorNotice error={open.error} />
      <div class="row">
        {!session.value?.farm.is_demo && (
          <Button icon="flask" busy={open.busy} onClick={() => open.run()}>
            {accounts("openDemo")}
          </Button>
        )}
        {demo && (
          <Button icon="trash" onClick={() => setRemoving(true)}>
            {t("removeDemo")}
          </Button>
        )}
      </div>
      {removing && (
        <Confirm
          title={t("removeDemo")}
          action={t("remove")}
          danger
          onConfirm={remove}
          onClose={() => setRemoving(false)}
        >
          <p>{t("removeDemoHint")}</p>
        </Confirm>
      )}
    </Card>
  );
}

function FarmSettings(): JSX.Element {
  const state = useLoad(() =>
    Promise.all([call(api.GET("/api/v1/farm")), call(api.GET("/api/v1/class-tables"))]),
  );
  const ownsRealFarm = can("owner") && !session.value?.farm.is_demo;
  const offersDemo = session.value?.farm.is_demo || (session.value?.userId && can("owner"));
  return (
    <SettingsPage section="farm">
      <Loaded state={state}>
        {([farm, { tables }]) => <FarmForm farm={farm} tables={tables} onSaved={state.reload} />}
      </Loaded>
      {/* Not before the form, which would push its buttons from under the finger. */}
      {state.data && ownsRealFarm && <Backups />}
      {offersDemo && (state.data || state.error) && <Demo />}
      {state.data && ownsRealFarm && session.value?.userId && <DeleteFarm />}
    </SettingsPage>
  );
}

/** The first page of the settings, which for those who do not run the farm is their own account. */
export default function FarmPage(): JSX.Element {
  return can("manager") ? <FarmSettings /> : <AccountPage />;
}
