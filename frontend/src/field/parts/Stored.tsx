import type { ComponentType, JSX } from "preact";
import { defineText } from "../../i18n";
import { farmId, type PageProps } from "../../shell";
import { ErrorNotice, Loading, Page } from "../../ui";
import { load, loaded, loadFailure } from "../store/state";

const t = defineText("field/status");

/** A page that is shown once the phone's store has been read, and afresh for each farm. */
export function afterLoading(Content: ComponentType<PageProps>): ComponentType<PageProps> {
  return (props: PageProps): JSX.Element => {
    if (loaded.value) return <Content key={farmId.value} {...props} />;
    if (!loadFailure.value) return <Loading />;
    return (
      <Page title={t("storageTitle")} narrow>
        <ErrorNotice error={t("storageClosed")} onRetry={load} />
      </Page>
    );
  };
}
