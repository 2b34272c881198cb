/** A gloved finger bounces, and the second tap lands on whatever the first one brought up. */

const BOUNCE_MS = 400;
const BOUNCE_PX = 24;

let last: MouseEvent | undefined;

/** Swallows a click that closely follows one on a `data-once` key, at the same spot. */
export function ignoreBounce(event: MouseEvent): void {
  // A click with no detail came from the keyboard.
  if (!event.detail) return;
  const bounced =
    last &&
    event.timeStamp - last.timeStamp < BOUNCE_MS &&
    Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) < BOUNCE_PX;
  const target = event.target as Element;
  if (bounced && !target.closest(".digit")) {
    event.preventDefault();
    event.stopPropagation();
  } else {
    last = target.closest("[data-once]") ? event : undefined;
  }
}
