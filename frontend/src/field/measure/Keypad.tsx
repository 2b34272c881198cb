import type { JSX } from "preact";
import { defineText, formatNumber } from "../../i18n";

const t = defineText("field/entry");

interface KeypadProps {
  onCharacter: (character: string) => void;
  onErase: () => void;
  onDry: () => void;
  onSkip: () => void;
  /** While a pressure is typed, the keys that stand for a catch are off. */
  pressure: boolean;
}

/** Our own keys: larger than the phone's, and they never slide over the place to go. */
export function Keypad({
  onCharacter,
  onErase,
  onDry,
  onSkip,
  pressure,
}: KeypadProps): JSX.Element {
  const decimalMark = formatNumber(0.5).charAt(1);
  const keys = (characters: string) =>
    [...characters].map((character) => (
      // A keyboard has these keys already, so Tab passes over them.
      <button
        key={character}
        type="button"
        class="digit"
        tabIndex={-1}
        onClick={() => onCharacter(character)}
      >
        {character}
      </button>
    ));
  return (
    <div class="keypad">
      {keys("123")}
      <button type="button" tabIndex={-1} aria-label={t("erase")} onClick={onErase}>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M9 5h12v14H9l-6-7zM12 9.5l5 5m0-5-5 5" />
        </svg>
      </button>
      {keys("456")}
      <button type="button" class="word" data-once disabled={pressure} onClick={onDry}>
        {t("dry")}
      </button>
      {keys("789")}
      <button type="button" class="word" data-once disabled={pressure} onClick={onSkip}>
        {t("skip")}
      </button>
      {keys(`${decimalMark}0`)}
      <button type="submit" class="next" data-once>
        {t("next")}
      </button>
    </div>
  );
}
