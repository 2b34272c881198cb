/** A job that is repeated for as long as the app is open, sooner after a failure. */

import { signal } from "@preact/signals";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;
const IDLE_MS = 300_000;

/** Doubles up to a minute. The jitter keeps a crew's phones from all calling at once. */
export function retryDelay(failures: number, random = Math.random()): number {
  return Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** (failures - 1)) * (1 - random / 4);
}

export class Lane {
  readonly busy = signal(false);
  /** Why the last round did not finish. */
  readonly failure = signal<unknown>(null);
  private readonly round: (progressed: () => void) => Promise<void>;
  private failures = 0;
  private wanted = false;
  private working = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `round` calls `progressed` when something gets through, which starts the backoff afresh. */
  constructor(round: (progressed: () => void) => Promise<void>) {
    this.round = round;
  }

  /** Runs a round now, or right after the one under way. Resolves when it ends, however it went. */
  run(): Promise<void> {
    this.wanted = true;
    if (!this.busy.peek()) this.working = this.work();
    return this.working;
  }

  private async work(): Promise<void> {
    clearTimeout(this.timer);
    this.busy.value = true;
    while (this.wanted) {
      this.wanted = false;
      try {
        await this.round(() => {
          this.failures = 0;
        });
        this.failures = 0;
        this.failure.value = null;
      } catch (error) {
        this.failures += 1;
        this.failure.value = error;
      }
    }
    this.busy.value = false;
    // `navigator.onLine` and its event say nothing about our server, so a timer always runs.
    this.timer = setTimeout(() => this.run(), this.failures ? retryDelay(this.failures) : IDLE_MS);
  }
}
