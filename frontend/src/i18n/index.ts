export { formatAge, formatDate, formatDateTime, formatDayAndMonth } from "./dates";
export { defineText } from "./defineText";
export {
  loadMessages,
  message,
  type Note,
  noteText,
  positionName,
  type Translations,
} from "./notes";
export {
  editableNumber,
  formatNumber,
  formatPercent,
  formatQuantity,
  formatValue,
  NO_VALUE,
  parseNumber,
} from "./numbers";
export {
  choose,
  chosen,
  forgetChoices,
  LANGUAGES,
  type Language,
  language,
  locale,
  type PressureUnit,
  pressureUnit,
  readerQuery,
  timeZone,
  type UnitSystem,
  units,
} from "./preferences";
export {
  convertedFor,
  PRESSURE_UNITS,
  type Quantity,
  quantityOf,
  type Unit,
  unitOf,
  withUnit,
} from "./units";
