import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useLoad } from "../../api";
import { language, loadWords, wordsState } from "../../i18n/languages";

/** The list of due work. Neither its code nor its words hold up the rest of the first page. */
export function LazyDueWork(): JSX.Element | null {
  const DueWork = useLoad(() => import(".")).data?.DueWork;
  useEffect(() => void loadWords(language.value, "office"), [language.value]);
  return DueWork && wordsState(language.value, "office") === "ready" ? <DueWork /> : null;
}
