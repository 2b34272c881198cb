import type { JSX } from "preact";
import { choose, chosen, forgetChoices, language, pressureUnit, units } from "../i18n";
import { Button, Dialog, Select } from "../ui";
import { session } from "./session";
import { t } from "./text";

/** Each language goes by its own name, so that it can be found from any other. */
const LANGUAGE_OPTIONS = [
  { value: "en", label: "English" },
  { value: "pt", label: "Português" },
  { value: "es", label: "Español" },
] as const;

/** This device's language and units. */
export function PreferenceFields(): JSX.Element {
  return (
    <div class="stack">
      <Select
        label={t("language")}
        value={language.value}
        options={LANGUAGE_OPTIONS}
        onChange={(value) => choose({ language: value })}
      />
      <Select
        label={t("units")}
        value={units.value}
        options={[
          { value: "metric", label: t("metric") },
          { value: "us", label: t("us") },
        ]}
        onChange={(value) => choose({ units: value, pressure: undefined })}
      />
      <Select
        label={t("pressure")}
        value={pressureUnit.value}
        options={[
          { value: "kpa", label: "kPa" },
          { value: "bar", label: "bar" },
          { value: "m", label: t("head") },
          { value: "psi", label: "psi" },
        ]}
        onChange={(value) => choose({ pressure: value })}
      />
      <p class="field-hint">{t("preferencesHint")}</p>
      {session.value && Object.keys(chosen.value).length > 0 && (
        <Button size="small" icon="undo" onClick={forgetChoices}>
          {t("farmDefaults")}
        </Button>
      )}
    </div>
  );
}

export function PreferencesDialog({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title={t("preferences")} onClose={onClose}>
      <PreferenceFields />
      <div class="row end">
        <Button variant="primary" onClick={onClose}>
          {t("done")}
        </Button>
      </div>
    </Dialog>
  );
}
