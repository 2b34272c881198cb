import { formatParam, type Params, type Translations, typeset } from "./notes";
import { language } from "./preferences";

const PLACEHOLDER = /\{(\w+)(?:\|([^|{}]*)\|([^|{}]*))?\}/g;

/**
 * The words of one part of the app, as a function that gives them in the reader's language.
 *
 * `{flow_l_h}` is formatted by its name, as in a note. `{count|block|blocks}` is the singular
 * when `count` is 1 and the plural otherwise.
 */
export function defineText<Key extends string>(
  texts: Record<Key, Translations>,
): (key: Key, params?: Params) => string {
  return (key, params = {}) => {
    function fill(_: string, name: string, one?: string, many?: string): string {
      if (one !== undefined && many !== undefined) return params[name] === 1 ? one : many;
      return formatParam(name, params);
    }
    return typeset(texts[key][language.value].replace(PLACEHOLDER, fill));
  };
}
