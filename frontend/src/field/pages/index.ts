/**
 * Every page of entry, in one chunk. Over plain HTTP nothing is cached, and a page that had yet to
 * be fetched would be out of reach once the evaluator walked away from the Wi-Fi.
 */

import "../styles/pages.css";
import "../styles/entry.css";
import "../styles/measure.css";
import "../styles/maps.css";

import { afterLoading } from "../parts/Stored";
import { AddBlockPage } from "./AddBlockPage";
import { CorrectPage, NewPage, ResumePage } from "./draftPages";
import { EnrolPage } from "./EnrolPage";
import { FilePage } from "./FilePage";
import { HomePage } from "./HomePage";
import { MaintenancePage } from "./MaintenancePage";
import { RecordPage } from "./RecordPage";

export const pages = {
  home: afterLoading(HomePage),
  addBlock: afterLoading(AddBlockPage),
  measure: afterLoading(NewPage),
  resume: afterLoading(ResumePage),
  correct: afterLoading(CorrectPage),
  record: afterLoading(RecordPage),
  maintenance: afterLoading(MaintenancePage),
  file: afterLoading(FilePage),
  enrol: EnrolPage,
};
