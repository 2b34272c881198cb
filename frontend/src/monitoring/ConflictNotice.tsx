import type { JSX } from "preact";
import { defineText } from "../i18n";
import { href } from "../shell";
import { Notice } from "../ui";

const t = defineText("dashboard");

const MOST_LINKS = 8;

/** Leads to the evaluations that have two versions. Nothing when there are none. */
export function ConflictNotice({
  links,
}: {
  links: { id: string; label: string }[];
}): JSX.Element | null {
  if (links.length === 0) return null;
  return (
    <Notice tone="warn">
      <p>{t("conflicts", { count: links.length })}</p>
      <ul>
        {links.slice(0, MOST_LINKS).map(({ id, label }) => (
          <li key={id}>
            <a class="tap" href={href(`/evaluations/${id}`)}>
              {label}
            </a>
          </li>
        ))}
      </ul>
    </Notice>
  );
}
