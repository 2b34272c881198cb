export { allPages, api, authorised, call, type Schemas } from "./client";
export { download, fetchFile, saveBlob } from "./download";
export { ApiError, errorDetails, errorText, isOutage } from "./errors";
export { faultText } from "./faults";
export { type Action, type LoadState, useAction, useLoad } from "./hooks";
export { type JobInit, useJob } from "./useJob";
