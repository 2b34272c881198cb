import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { defineText } from "../../i18n";
import { Button, Field, Select, TextArea, TextField } from "../../ui";
import { Calculation } from "../Calculation";

const t = defineText("design/bench");

type Decimal = "" | "comma" | "point";

/** What every bench route takes: the sheet, and how to read it. */
export interface SheetRequest {
  query: { unit: string[]; column: string[]; sheet: string[]; decimal: "comma" | "point" | null };
  upload: { body: { file: string }; bodySerializer: () => FormData };
}

interface SheetTestProps<Result> {
  /** The text of a simulated sheet from `examples/bench`. */
  example: string;
  onExample?: () => void;
  about: string;
  /** The values of the test's own fields, which are `children`. */
  options?: unknown;
  children?: ComponentChildren;
  send: (request: SheetRequest) => Promise<Result>;
  result: (result: Result) => ComponentChildren;
}

const entries = (text: string) =>
  text
    .split(";")
    .map((entry) => entry.trim())
    .filter(Boolean);

/** One bench test: a sheet that is chosen or pasted, the test's options, and its result. */
export function SheetTest<Result>(props: SheetTestProps<Result>): JSX.Element {
  const chooser = useRef<HTMLInputElement | null>(null);
  const [file, setFile] = useState<File | null>(null);
  const [pasted, setPasted] = useState("");
  const [reading, setReading] = useState({ unit: "", column: "", sheet: "" });
  const [decimal, setDecimal] = useState<Decimal>("");
  const bind = (name: keyof typeof reading) => ({
    value: reading[name],
    onChange: (value: string) => setReading({ ...reading, [name]: value }),
  });

  function paste(text: string): void {
    setPasted(text);
    setFile(null);
    if (chooser.current) chooser.current.value = "";
  }

  function calculate(): Promise<Result> {
    const form = new FormData();
    form.append("file", file ?? new Blob([pasted]), file?.name ?? "pasted.csv");
    return props.send({
      query: {
        unit: entries(reading.unit),
        column: entries(reading.column),
        sheet: entries(reading.sheet),
        decimal: decimal || null,
      },
      upload: { body: { file: "" }, bodySerializer: () => form },
    });
  }

  return (
    <Calculation
      inputs={[file?.name, file?.lastModified, pasted, reading, decimal, props.options]}
      calculate={calculate}
      action={t("analyse")}
      result={props.result}
    >
      <p class="prose">{props.about}</p>
      <Field label={t("file")} hint={t("fileHint")}>
        {(control) => (
          <input
            {...control}
            ref={chooser}
            class="input"
            type="file"
            accept=".csv,.tsv,.txt,.xlsx,.xls,.ods"
            onChange={(event) => {
              setFile(event.currentTarget.files?.[0] ?? null);
              setPasted("");
            }}
          />
        )}
      </Field>
      <TextArea label={t("paste")} rows={4} value={pasted} onChange={paste} required={!file} />
      <div class="row">
        <Button
          size="small"
          icon="sheet"
          onClick={() => {
            paste(props.example);
            props.onExample?.();
          }}
        >
          {t("example")}
        </Button>
      </div>
      {props.children}
      <details>
        <summary>{t("unclear")}</summary>
        <div class="fields">
          <TextField label={t("units")} hint="mL; pressure=bar" {...bind("unit")} />
          <TextField label={t("columns")} hint="B=pressure; Aforo=flow" {...bind("column")} />
          <TextField label={t("sheetName")} {...bind("sheet")} />
          <Select<Decimal>
            label={t("decimal")}
            value={decimal}
            onChange={setDecimal}
            options={[
              { value: "", label: t("detect") },
              { value: "comma", label: "1,5" },
              { value: "point", label: "1.5" },
            ]}
          />
        </div>
      </details>
    </Calculation>
  );
}
