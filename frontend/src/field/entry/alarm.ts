/** Sound, vibration and a screen that stays on, for the catch timer. Each is optional in a browser. */

import { useEffect } from "preact/hooks";

const BUZZ_MS = [400, 150, 400];
const WARNING_PIPS_S = [3, 2, 1];
/** Later than this, the page was asleep, and so was the sound that had been scheduled. */
const OVERSLEPT_MS = 1500;

let audio: AudioContext | undefined;

/** Call from a tap: browsers allow sound only after one. */
export function allowSound(): void {
  if ("AudioContext" in globalThis) audio ??= new AudioContext();
  audio?.resume().catch(() => undefined);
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

/** Keeps the screen on. The browser lets go whenever the page is hidden, so it is asked again. */
export function useWakeLock(): void {
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    const request = () => {
      if (!document.hidden) lock = navigator.wakeLock?.request("screen").catch(() => undefined);
    };
    request();
    document.addEventListener("visibilitychange", request);
    return () => {
      document.removeEventListener("visibilitychange", request);
      lock?.then((held) => held?.release()).catch(() => undefined);
    };
  }, []);
}
