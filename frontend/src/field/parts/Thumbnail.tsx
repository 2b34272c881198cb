import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useLoad } from "../../api";
import { defineText } from "../../i18n";
import { readPhoto } from "../store/state";

const t = defineText("field/entry");

export function Thumbnail({ id, number }: { id: string; number: number }): JSX.Element {
  const { data: url } = useLoad(async () => {
    const bytes = await readPhoto(id);
    return bytes && URL.createObjectURL(new Blob([bytes], { type: "image/jpeg" }));
  }, [id]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  return url ? (
    <img class="thumbnail" src={url} alt={t("photoNumber", { number })} />
  ) : (
    <span class="thumbnail" />
  );
}
