/** The calls that send a file, and the options that go with it. */

import { api, call, type Schemas } from "../api";

export type Preview = Schemas["ImportPreviewOut"];
export type Problem = Schemas["SheetProblemOut"];
export type SheetColumn = Schemas["SheetColumnOut"];
export type SheetView = Schemas["SheetViewOut"];
export type Setting = Schemas["SettingOut"];
export type Import = Schemas["ImportOut"];

export const LARGEST_FILE_BYTES = 64_000_000;

/** The server's `options`. What is left out is taken from the sheet. */
export interface Options {
  block?: string | undefined;
  date?: string | undefined;
  duration_s?: number | undefined;
  units?: string[] | undefined;
  columns?: Record<string, string> | undefined;
  dates?: string | undefined;
  decimal?: string | undefined;
  across?: string | undefined;
  tables?: string | undefined;
  ranges?: string[] | undefined;
  forget?: boolean | undefined;
  trust?: string | undefined;
  changed?: string | undefined;
  encoding?: string | undefined;
  sheets?: string[] | undefined;
}

function multipart(file: File, options: Options, importId?: string) {
  const form = new FormData();
  form.set("file", file);
  form.set("options", JSON.stringify(options));
  if (importId) form.set("import_id", importId);
  // The generated types know a file only as a string; the form is what is sent.
  return { body: { file: file.name, options: "" }, bodySerializer: () => form };
}

export function previewFile(file: File, options: Options): Promise<Preview> {
  return call(api.POST("/api/v1/imports/preview", multipart(file, options)));
}

const POLL_MS = 700;

/** Stores the file, and tells `onProgress` how far the server has come meanwhile. */
export async function importFile(
  file: File,
  options: Options,
  importId: string,
  onProgress: (running: Import) => void,
): Promise<Import> {
  const params = { path: { import_id: importId } };
  const timer = setInterval(() => {
    // While the file is still on its way, the server knows of no such import.
    call(api.GET("/api/v1/imports/{import_id}", { params })).then(onProgress, () => undefined);
  }, POLL_MS);
  try {
    return await call(api.POST("/api/v1/imports", multipart(file, options, importId)));
  } finally {
    clearInterval(timer);
  }
}

export function importFarm(file: File): Promise<Schemas["FarmArchiveOut"]> {
  const headers = { "Content-Type": "application/zip" };
  return call(api.POST("/api/v1/farm/archive", { body: "", bodySerializer: () => file, headers }));
}
