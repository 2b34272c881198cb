import type { ComponentChildren, JSX } from "preact";
import { defineText } from "../../i18n";
import { href, session } from "../../shell";
import { LinkButton, Page } from "../../ui";
import { AccessButtons } from "./status";

const t = defineText("field/pages");

export function backHome(): { href: string; label: string } {
  return { href: href("/field"), label: t("home") };
}

/** For an address that leads nowhere on this device, or that needs a farm when there is none. */
export function DeadEnd({ children }: { children?: ComponentChildren }): JSX.Element {
  const signedIn = session.value !== null;
  return (
    <div class="dead-end">
      <Page title={t(signedIn ? "notHere" : "notEnrolled")} narrow>
        {children ?? <p>{t(signedIn ? "notHereHint" : "notEnrolledHint")}</p>}
        {signedIn ? (
          <LinkButton icon="back" href={href("/field")}>
            {t("home")}
          </LinkButton>
        ) : (
          <AccessButtons />
        )}
      </Page>
    </div>
  );
}
