/** Asks what a log leaves unclear and no button can answer: its block, and what a column holds. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../i18n";
import type { Options, Problem } from "../sheets/requests";
import { Button, Form, Select, TextField } from "../ui";

const t = defineText("meters");

const ROLES = [
  ...(["time", "block", "station", "total", "volume", "duration", "flow", "pressure"] as const),
  ...(["end", "opening", "ignore"] as const),
];
const AMOUNTS = ["total", "volume", "flow"] as const;
/** The server's name for every column of a log that has a column a day. */
const DAYS = "days";

interface Props {
  problems: Problem[];
  options: Options;
  onChange: (options: Options) => void;
}

export function Questions({ problems, options, onChange }: Props): JSX.Element {
  const [text, setText] = useState("");
  const [role, setRole] = useState<(typeof ROLES)[number]>("total");
  const needsBlock = problems.some(({ option }) => option === "block");
  const byDay = problems.some(({ note }) => note.code === "logs.row_unclear");
  function answer(): void {
    const columns = { ...options.columns, [byDay ? DAYS : text]: role };
    onChange(needsBlock ? { ...options, block: text } : { ...options, columns });
    setText("");
  }
  return (
    <Form onSubmit={answer}>
      <div class="fields">
        {!byDay && (
          <TextField
            label={t(needsBlock ? "role_block" : "column")}
            value={text}
            onChange={setText}
            maxLength={200}
            required
          />
        )}
        {!needsBlock && (
          <Select
            label={t(byDay ? "daysHold" : "holds")}
            value={role}
            options={(byDay ? AMOUNTS : ROLES).map((value) => ({
              value,
              label: t(`role_${value}`),
            }))}
            onChange={setRole}
          />
        )}
      </div>
      <div>
        <Button type="submit">{t("readAgain")}</Button>
      </div>
    </Form>
  );
}
