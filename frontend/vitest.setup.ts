/** With every language loaded beforehand, a test can change language and go straight on. */

import { followLanguage, LANGUAGE_OPTIONS, loadWords } from "./src/i18n/languages";

for (const { value } of LANGUAGE_OPTIONS) {
  await loadWords(value, "field");
  await loadWords(value, "office");
}
followLanguage();
