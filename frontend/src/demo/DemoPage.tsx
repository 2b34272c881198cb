import type { JSX } from "preact";
import { openDemo } from "../accounts/farms";
import { api, call, useLoad } from "../api";
import { defineText } from "../i18n";
import { goHome, session, signInWithToken } from "../shell";
import { Button, ErrorNotice, Loading, Notice, Page } from "../ui";

const t = defineText("demo");

/** Someone with an account gets a demo of their own; anyone else, a pass to the shared one. */
async function enter(): Promise<void> {
  const current = session.peek();
  if (current?.userId && !current.expired) return openDemo();
  await signInWithToken((await call(api.POST("/api/v1/demo/visit"))).token);
  goHome();
}

function Entering(): JSX.Element {
  const entering = useLoad(enter, []);
  if (!entering.error) return <Loading label={t("opening")} />;
  return <ErrorNotice error={entering.error} onRetry={entering.reload} />;
}

export default function DemoPage(): JSX.Element {
  const current = session.peek();
  // A phone's token is its only way to send its readings, so the demo must not replace it.
  const enrolledOn = current?.token && !current.farm.is_demo ? current.farm.name : null;
  return (
    <Page title={t("title")}>
      {enrolledOn ? <Notice>{t("enrolled", { farm: enrolledOn })}</Notice> : <Entering />}
      <Button wide onClick={goHome}>
        {t("back")}
      </Button>
    </Page>
  );
}
