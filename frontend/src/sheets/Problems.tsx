/** Errors and warnings, each with its place and the answers that the server has tried. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText, noteText } from "../i18n";
import { Button } from "../ui";
import { answerText } from "./answers";
import type { Problem, Setting } from "./requests";

const t = defineText("sheets/page");

const MOST_LISTED = 8;

function placeText({ sheet, row, column, header }: Problem): string {
  const text = [
    sheet && t("placeSheet", { name: sheet }),
    row && t("placeRow", { row }),
    column && t("placeColumn", { name: header ? `${column} (${header})` : column }),
  ]
    .filter(Boolean)
    .join(", ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

interface Props {
  problems: Problem[];
  onAnswer?: (settings: Setting[]) => void;
}

export function Problems({ problems, onAnswer }: Props): JSX.Element {
  const [all, setAll] = useState(false);
  const shown = all ? problems : problems.slice(0, MOST_LISTED);
  return (
    <>
      <ul class="sheet-problems">
        {shown.map((problem, index) => (
          <li key={index}>
            {placeText(problem) && <b>{placeText(problem)}: </b>}
            {noteText(problem.note)} {problem.elsewhere && noteText(problem.elsewhere)}
            <div class="sheet-answers">
              {problem.answers.map(({ settings, outcome }) => (
                <Button
                  key={answerText(settings)}
                  size="small"
                  onClick={() => onAnswer?.(settings)}
                >
                  {answerText(settings)} {outcome && <small>{noteText(outcome)}</small>}
                </Button>
              ))}
            </div>
          </li>
        ))}
      </ul>
      {shown.length < problems.length && (
        <div>
          <Button size="small" onClick={() => setAll(true)}>
            {t("moreProblems", { count: problems.length - shown.length })}
          </Button>
        </div>
      )}
    </>
  );
}
