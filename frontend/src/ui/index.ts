export { Button, LinkButton } from "./Button";
export { Badge, ClassBadge, className, classTone } from "./badges";
export { classes, type Tone } from "./classes";
export { Confirm, Dialog } from "./Dialog";
export { DownloadButton } from "./DownloadButton";
export { Checkbox, Field, Form, type Option, Select, TextArea, TextField } from "./fields";
export { Facts, Figure, Figures } from "./figures";
export { type HeatCell, HeatMap } from "./HeatMap";
export { Icon, type IconName } from "./Icon";
export { JobProgress } from "./JobProgress";
export { Card, Page } from "./layout";
export { NoteList } from "./NoteList";
export { NumberField } from "./NumberField";
export { Empty, ErrorNotice, Loaded, Loading, Notice } from "./states";
export { type Column, ScrollFrame, Table } from "./Table";
export { LinkTabs, Tabs } from "./Tabs";
export { toast } from "./toast";
export {
  type ShownVerdict,
  STANDING_LOOK,
  type Standing,
  standingName,
  standingOf,
  type Urgency,
  UrgencyBadge,
  Verdict,
} from "./Verdict";
