import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useLoad } from "../../api";
import { defineText } from "../../i18n";
import { ErrorNotice, Select } from "../../ui";
import { loadCatalogue } from "../bench/Catalogue";
import { loadModels } from "../bench/SaveModel";
import { fromCatalogue, fromModel, type LateralForm, PLAIN_PIPE } from "./lateralForm";

const t = defineText("design/lateral");

interface Choice {
  value: string;
  label: string;
  values: Partial<LateralForm>;
}

async function loadChoices(): Promise<Choice[]> {
  const [models, entries] = await Promise.all([loadModels(), loadCatalogue()]);
  const published = entries.flatMap((entry) =>
    (entry.insertion.length ? entry.insertion : [undefined]).map((pipe, index) => ({
      value: index ? `${entry.id}/${index}` : entry.id,
      label: pipe ? `${entry.name}, DN ${pipe.nominal_diameter_mm}` : entry.name,
      values: fromCatalogue(entry, pipe),
    })),
  );
  const own = models.map((model) => ({
    value: model.id,
    label: model.name,
    values: fromModel(model),
  }));
  return [...own, ...published];
}

/** The chosen emitter model, held by the page so that it outlives a change of tab. */
export interface Picker {
  choices: Choice[];
  error: Error | null;
  chosen: string;
  choose: (value: string) => void;
}

export function usePicker(initial: string, fill: (values: Partial<LateralForm>) => void): Picker {
  const { data: choices = [], error } = useLoad(loadChoices);
  const [chosen, setChosen] = useState("");
  const [fromCatalogueEntry, setFromCatalogueEntry] = useState(false);

  function choose(value: string): void {
    const choice = choices.find((one) => one.value === value);
    setChosen(choice ? value : "");
    if (!choice) return;
    // A published law of friction belongs to its own pipe, unlike one that the user typed.
    fill(fromCatalogueEntry ? { ...PLAIN_PIPE, ...choice.values } : choice.values);
    setFromCatalogueEntry("friction" in choice.values);
  }

  useEffect(() => choose(initial), [choices.length]);
  return { choices, error, chosen, choose };
}

export function ModelPicker({ picker }: { picker: Picker }): JSX.Element {
  return (
    <>
      <Select
        label={t("model")}
        hint={t("modelHint")}
        value={picker.chosen}
        onChange={picker.choose}
        options={[{ value: "", label: t("ownValues") }, ...picker.choices]}
      />
      <ErrorNotice error={picker.error} />
    </>
  );
}
