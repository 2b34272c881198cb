import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { allPages, api, call, fetchFile, type Schemas, saveBlob, useAction, useLoad } from "../api";
import { defineText, formatDateTime } from "../i18n";
import { can } from "../shell";
import { Button, Card, Dialog, ErrorNotice } from "../ui";

const shared = defineText("dashboard");
const t = defineText("evaluations");

interface PhotoProps {
  photo: Schemas["PhotoOut"];
  name: string;
  onChange: () => void;
}

/** A photo is fetched with the session's credentials, which an `img` address cannot carry. */
function Photo({ photo, name, onChange }: PhotoProps): JSX.Element {
  const [open, setOpen] = useState(false);
  const file = useLoad(
    () => fetchFile(`/api/v1/evaluations/${photo.evaluation_id}/photos/${photo.id}`),
    [photo.id],
  );
  const blob = file.data?.blob;
  const address = useMemo(() => blob && URL.createObjectURL(blob), [blob]);
  useEffect(() => () => address && URL.revokeObjectURL(address), [address]);

  const toggle = useAction(async () => {
    const params = { path: { evaluation_id: photo.evaluation_id, photo_id: photo.id } };
    await (photo.removed
      ? call(api.POST("/api/v1/evaluations/{evaluation_id}/photos/{photo_id}/restore", { params }))
      : call(api.DELETE("/api/v1/evaluations/{evaluation_id}/photos/{photo_id}", { params })));
    setOpen(false);
    onChange();
  });

  if (file.error) return <ErrorNotice error={file.error} onRetry={file.reload} />;
  return (
    <>
      <button type="button" class="photo" aria-label={name} onClick={() => setOpen(true)}>
        {address ? <img src={address} alt="" /> : <span class="spinner" />}
      </button>
      {open && blob && (
        <Dialog title={name} wide onClose={() => setOpen(false)}>
          <img class="photo-full" src={address} alt={name} />
          <ErrorNotice error={toggle.error} />
          <div class="row">
            <p class="grow muted small">
              {photo.author} · {formatDateTime(photo.received_at)}
            </p>
            <Button
              icon="download"
              onClick={() => saveBlob(blob, `${name}.${photo.media_type.split("/")[1]}`)}
            >
              {t("savePhoto")}
            </Button>
            {can("manager") && (
              <Button
                icon={photo.removed ? "undo" : "trash"}
                busy={toggle.busy}
                onClick={() => toggle.run()}
              >
                {photo.removed ? shared("restore") : t("remove")}
              </Button>
            )}
          </div>
        </Dialog>
      )}
    </>
  );
}

async function loadPhotos(evaluation_id: string): Promise<Schemas["PhotoOut"][]> {
  const list = (removed: boolean) =>
    allPages((window) => {
      const params = { path: { evaluation_id }, query: { ...window, removed } };
      return call(api.GET("/api/v1/evaluations/{evaluation_id}/photos", { params }));
    });
  return (await Promise.all([list(false), list(true)])).flat();
}

/** The photos taken at the visit. Nothing when there are none. */
export function Photos({ evaluationId }: { evaluationId: string }): JSX.Element | null {
  const state = useLoad(() => loadPhotos(evaluationId), [evaluationId]);
  const photos = state.data ?? [];
  if (photos.length === 0 && !state.error) return null;
  const gallery = (removed: boolean) => (
    <div class="row">
      {photos.map(
        (photo, index) =>
          photo.removed === removed && (
            <Photo
              key={photo.id}
              photo={photo}
              name={t("photo", { number: index + 1 })}
              onChange={state.reload}
            />
          ),
      )}
    </div>
  );
  const removedCount = photos.filter((photo) => photo.removed).length;
  return (
    <Card title={t("photos")}>
      <ErrorNotice error={state.error} onRetry={state.reload} />
      {gallery(false)}
      {removedCount > 0 && (
        <details>
          <summary>{t("removedPhotos", { count: removedCount })}</summary>
          {gallery(true)}
        </details>
      )}
    </Card>
  );
}
