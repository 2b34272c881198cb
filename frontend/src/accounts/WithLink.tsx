import type { JSX } from "preact";
import { api, call, isOutage, type Schemas, useLoad } from "../api";
import { defineText } from "../i18n";
import { href } from "../shell";
import { ErrorNotice, LinkButton, Loading, Page } from "../ui";

const t = defineText("accounts/signIn");

export interface LinkProps {
  token: string;
  link: Schemas["LinkOut"];
}

interface Props {
  query: URLSearchParams;
  form: (props: LinkProps) => JSX.Element;
}

/** Checks a one-time link before anyone fills in its form. */
export function WithLink({ query, form: LinkForm }: Props): JSX.Element {
  const token = query.get("token") ?? "";
  const link = useLoad(() => call(api.POST("/api/v1/links/inspect", { body: { token } })), [token]);
  if (link.data) return <LinkForm token={token} link={link.data} />;
  if (!link.error) return <Loading />;
  return (
    <Page title={t("badLink")}>
      <ErrorNotice error={link.error} onRetry={isOutage(link.error) ? link.reload : undefined} />
      <LinkButton href={href("/sign-in")} wide>
        {t("signIn")}
      </LinkButton>
    </Page>
  );
}
