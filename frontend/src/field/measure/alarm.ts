/** Sound, vibration and a screen that stays on, for the catch timer. Each is optional in a browser. */

import { useEffect, useState } from "preact/hooks";

const BUZZ_MS = [400, 150, 400];
const FLASH_MS = 500;
const FLASHES = 4;
const WARNING_PIPS_S = [3, 2, 1];
/** Later than this, the page was asleep, and so was the sound that had been scheduled. */
const OVERSLEPT_MS = 1500;

let audio: AudioContext | undefined;

/** Call from a tap: browsers allow sound only after one. */
export function allowSound(): void {
  // Without this, an iPhone on silent makes no sound.
  if ("audioSession" in navigator)
    Object.assign(navigator.audioSession as object, { type: "playback" });
  if ("AudioContext" in globalThis) audio ??= new AudioContext();
  audio?.resume().catch(() => undefined);
}

/** For a phone that can neither be heard nor vibrate. Twice a second is safe to look at. */
function flash(): void {
  const veil = Object.assign(document.createElement("div"), { className: "flash" });
  document.body.append(veil);
  veil.animate({ opacity: [0.9, 0] }, { duration: FLASH_MS, iterations: FLASHES }).onfinish = () =>
    veil.remove();
}

function tone(inSeconds: number, length_s: number, pitch_hz: number): OscillatorNode[] {
  if (!audio || inSeconds < 0) return [];
  const oscillator = new OscillatorNode(audio, { type: "square", frequency: pitch_hz });
  oscillator.connect(audio.destination);
  oscillator.start(audio.currentTime + inSeconds);
  oscillator.stop(audio.currentTime + inSeconds + length_s);
  return [oscillator];
}

/**
 * Rings at a moment of the wall clock, until the function that it returns is called.
 *
 * The sound is put on the audio clock ahead of time, since a page in the background gets its
 * timers late. Both stop while a phone sleeps, so the wall clock is read again on every wake.
 */
export function ringAt(deadline: number): () => void {
  let sounds: OscillatorNode[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let rung = Date.now() >= deadline;
  const silence = () => {
    clearTimeout(timer);
    for (const sound of sounds) sound.disconnect();
  };
  const arm = () => {
    if (rung) return;
    const left_ms = deadline - Date.now();
    if (left_ms <= 0) {
      rung = true;
      navigator.vibrate?.(BUZZ_MS);
      flash();
      if (left_ms > -OVERSLEPT_MS) return;
    }
    silence();
    const left_s = Math.max(0, left_ms / 1000);
    const pips = WARNING_PIPS_S.flatMap((ahead_s) => tone(left_s - ahead_s, 0.08, 880));
    sounds = [...pips, ...tone(left_s, 0.7, 1760)];
    if (!rung) timer = setTimeout(arm, left_ms);
  };
  // After a restart or a phone call the sound is off until the next tap, whatever that is for.
  const regainSound = () => {
    if (audio?.state === "running") return;
    allowSound();
    arm();
  };
  arm();
  document.addEventListener("click", regainSound);
  document.addEventListener("visibilitychange", arm);
  return () => {
    document.removeEventListener("click", regainSound);
    document.removeEventListener("visibilitychange", arm);
    silence();
  };
}

/**
 * Keeps the screen on, and says whether it can. The browser lets go whenever the page is hidden,
 * and iOS refuses without a tap, so it is asked again after each.
 */
export function useWakeLock(): boolean {
  const [possible, setPossible] = useState("wakeLock" in navigator);
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> = Promise.resolve(undefined);
    let wanted = true;
    const request = (event?: Event) => {
      lock = lock.then(async (held) => {
        if (!wanted || document.hidden || (held && !held.released)) return held;
        const granted = await navigator.wakeLock?.request("screen").catch(() => undefined);
        if (granted || event?.type === "click") setPossible(Boolean(granted));
        return granted;
      });
    };
    request();
    document.addEventListener("visibilitychange", request);
    document.addEventListener("click", request);
    return () => {
      wanted = false;
      document.removeEventListener("visibilitychange", request);
      document.removeEventListener("click", request);
      lock.then((held) => held?.release()).catch(() => undefined);
    };
  }, []);
  return possible;
}
