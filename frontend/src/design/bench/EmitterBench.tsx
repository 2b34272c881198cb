import type { JSX } from "preact";
import { useState } from "preact/hooks";
import emitterExample from "../../../../examples/bench/emitter.csv?raw";
import { ApiError, api, call, type Schemas } from "../../api";
import { defineText } from "../../i18n";
import { NoteList, NumberField, Select, TextField } from "../../ui";
import { NumberListField, useNumbers } from "../fields";
import { EachEmitter } from "./EachEmitter";
import { EmitterCurve } from "./EmitterCurve";
import { EmitterUse } from "./EmitterUse";
import { type SheetRequest, SheetTest } from "./SheetTest";

const t = defineText("design/emitter");

const KINDS = ["dripper", "tape", "microsprinkler"] as const;

export function EmitterBench(): JSX.Element {
  const [kind, setKind] = useState<(typeof KINDS)[number]>("dripper");
  const [block, setBlock] = useState("");
  const [pressures, setPressures] = useState<number[]>([]);
  const [flows, setFlows] = useState<number[]>([]);
  const [numbers, bind] = useNumbers({
    nominal_flow_l_h: null,
    nominal_pressure: null,
    fit_from: null,
    fit_to: null,
    duration_s: null,
  });

  function send({ query, upload }: SheetRequest): Promise<Schemas["EmitterTestOut"]> {
    if (pressures.length !== flows.length)
      throw new ApiError(422, { notes: [{ code: "bench.catalogue_pairs" }] });
    const catalogue = pressures.map((at, index) => `${at.toFixed(6)}=${flows[index]?.toFixed(6)}`);
    const options = { ...query, ...numbers, kind, catalogue, only_block: block.trim() || null };
    return call(api.POST("/api/v1/bench/emitter", { ...upload, params: { query: options } }));
  }

  const pressure = { min: 0.001, max: 10_000, hint: t("ownUnit") };
  const flow = { unit: "l_h", min: 0.01, max: 10_000 } as const;
  return (
    <SheetTest
      example={emitterExample}
      about={t("about")}
      options={[kind, block, pressures, flows, numbers]}
      send={send}
      result={(test) => (
        <>
          <NoteList notes={test.warnings} />
          {test.use.length > 0 && <EmitterUse test={test} />}
          {test.use.length > 0 && <EachEmitter test={test} />}
          {test.curves.map((curve) => (
            <EmitterCurve key={curve.hours} curve={curve} />
          ))}
        </>
      )}
    >
      <div class="fields">
        <Select
          label={t("kind")}
          value={kind}
          onChange={setKind}
          options={KINDS.map((value) => ({ value, label: t(value) }))}
        />
        <NumberField label={t("nominalFlow")} {...flow} {...bind("nominal_flow_l_h")} />
        <NumberField label={t("nominalPressure")} {...pressure} {...bind("nominal_pressure")} />
      </div>
      <details>
        <summary>{t("more")}</summary>
        <div class="fields">
          <NumberListField
            label={t("cataloguePressures")}
            {...pressure}
            values={pressures}
            onChange={setPressures}
          />
          <NumberListField
            label={t("catalogueFlows")}
            {...flow}
            values={flows}
            onChange={setFlows}
          />
          <NumberField label={t("fitFrom")} {...pressure} {...bind("fit_from")} />
          <NumberField label={t("fitTo")} {...pressure} {...bind("fit_to")} />
          <NumberField label={t("duration")} unit="s" above={0} {...bind("duration_s")} />
          <TextField label={t("onlyBlock")} value={block} onChange={setBlock} maxLength={200} />
        </div>
      </details>
    </SheetTest>
  );
}
