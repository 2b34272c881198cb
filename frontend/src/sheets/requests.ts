/** The calls that send a file, and the options that go with it. */

import { api, call, type JobInit, type Schemas } from "../api";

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

function multipart(file: File, options: Options) {
  const form = new FormData();
  form.set("file", file);
  form.set("options", JSON.stringify(options));
  // The generated types know a file only as a string; the form is what is sent.
  return { body: { file: file.name, options: "" }, bodySerializer: () => form };
}

export function previewFile(file: File, options: Options, job: JobInit): Promise<Preview> {
  return call(api.POST("/api/v1/imports/preview", { ...multipart(file, options), ...job }));
}

export function importFile(file: File, options: Options, job: JobInit): Promise<Import> {
  return call(api.POST("/api/v1/imports", { ...multipart(file, options), ...job }));
}

export function importFarm(file: File, job: JobInit): Promise<Schemas["FarmArchiveOut"]> {
  const headers = { ...job.headers, "Content-Type": "application/zip" };
  return call(api.POST("/api/v1/farm/archive", { body: "", bodySerializer: () => file, headers }));
}
