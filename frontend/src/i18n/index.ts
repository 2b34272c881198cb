export { formatAge, formatDate, formatDateTime, formatDayAndMonth } from "./dates";
export { type Code, defineText, type Text } from "./defineText";
export { LANGUAGE_OPTIONS, type Language, language, locale, readerQuery } from "./languages";
export {
  message,
  type Note,
  noteText,
  positionName,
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
  type PressureUnit,
  pressureUnit,
  timeZone,
  type UnitSystem,
  units,
} from "./preferences";
export { SOURCE_LANGUAGE } from "./source";
export {
  convertedFor,
  PRESSURE_UNITS,
  type Quantity,
  quantityOf,
  type Unit,
  unitOf,
  withUnit,
} from "./units";
