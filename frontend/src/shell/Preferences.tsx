import type { JSX } from "preact";
import {
  choose,
  chosen,
  defineText,
  forgetChoices,
  LANGUAGE_OPTIONS,
  type PressureUnit,
  pressureUnit,
  units,
} from "../i18n";
import { partInView, wantedLanguage, wordsState } from "../i18n/languages";
import { Button, Dialog, type Option, Select } from "../ui";
import { session } from "./session";

const t = defineText("shell");

export function pressureOptions(): Option<PressureUnit>[] {
  return [
    { value: "kpa", label: "kPa" },
    { value: "bar", label: "bar" },
    { value: "m", label: t("head") },
    { value: "psi", label: "psi" },
  ];
}

/** This device's language and units. */
export function PreferenceFields(): JSX.Element {
  const unreachable = wordsState(wantedLanguage.value, partInView.value) === "failed";
  return (
    <div class="stack">
      <Select
        label={t("language")}
        value={wantedLanguage.value}
        hint={unreachable ? t("languageWaiting") : undefined}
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
        options={pressureOptions()}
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
