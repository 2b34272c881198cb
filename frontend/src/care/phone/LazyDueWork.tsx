import type { JSX } from "preact";
import { useLoad } from "../../api";

/** The list of due work, which the blocks do not wait for. */
export function LazyDueWork(): JSX.Element | null {
  const DueWork = useLoad(() => import(".")).data?.DueWork;
  return DueWork ? <DueWork /> : null;
}
