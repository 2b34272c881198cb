import type { JSX } from "preact";

/** Outlines on a 24-unit grid. */
const PATHS = {
  alert: "M12 4 2.5 20h19zM12 10v4.5M12 17.3v.2",
  back: "m14 6-6 6 6 6",
  bell: "M6 10a6 6 0 0 1 12 0v5l2 3H4l2-3zM10 21h4",
  camera: "M3 8h4l2-3h6l2 3h4v12H3zM12 10a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7",
  chart: "M4 4v16h16M8 9l4 4 3-2 5 5",
  check: "m5 12.5 4.5 4.5L19 7.5",
  clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3 2",
  close: "m6 6 12 12M18 6 6 18",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  download: "M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 20h14",
  drop: "M12 3c3.5 4.3 6.5 7.6 6.5 11.5a6.5 6.5 0 0 1-13 0C5.5 10.6 8.5 7.3 12 3",
  edit: "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
  eye: "M2.5 12c5-8.5 14-8.5 19 0-5 8.5-14 8.5-19 0M12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5",
  farm: "M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z",
  flask: "M8.5 3h7M10 3v6L4.5 20h15L14 9V3M7.2 15h9.6",
  forward: "m10 6 6 6-6 6",
  globe: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M3 12h18M12 3c5 5 5 13 0 18-5-5-5-13 0-18",
  info: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 11v5.5M12 7.5v.2",
  menu: "M4 6h16M4 12h16M4 18h16",
  minus: "M5 12h14",
  offline:
    "M3 3l18 18M3 9.5a14 14 0 0 1 3-2M11 6a14 14 0 0 1 10 3.5M7 13.5a8 8 0 0 1 3.5-2M12 18v.2",
  phone: "M7 3h10v18H7zM11 18h2",
  pin: "M12 21c4-4 7-7.5 7-11A7 7 0 0 0 5 10c0 3.5 3 7 7 11M12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  pipe: "M3 6h18v5H3zM6.5 15v3M12 15v3M17.5 15v3",
  plus: "M12 5v14M5 12h14",
  search: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.5 15.5 20 20",
  settings:
    "M4 7h9m4 0h3M4 17h3m4 0h9M15 5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M9 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  sheet: "M4 4h16v16H4zM4 9.5h16M4 14.8h16M10 4v16",
  signOut: "M10 4H5v16h5M10 12h10m-4-4 4 4-4 4",
  sync: "M20 11a8 8 0 0 0-14.5-4M5 3v4.5h4.5M4 13a8 8 0 0 0 14.5 4M19 21v-4.5h-4.5",
  trash: "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13",
  undo: "M9 5 4 10l5 5M4 10h11a5 5 0 0 1 0 10h-3",
  upload: "M12 15V4M7.5 8.5 12 4l4.5 4.5M5 20h14",
  user: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4.5 21c0-7.5 15-7.5 15 0",
  waves: "M3 7c3-3 6 3 9 0s6 3 9 0M3 12c3-3 6 3 9 0s6 3 9 0M3 17c3-3 6 3 9 0s6 3 9 0",
  wrench: "M14.5 3.5a5.5 5.5 0 0 0-4.8 7.5L3.5 17.5l3 3 6.5-6.2a5.5 5.5 0 0 0 7.5-4.8L17 12l-5-5z",
} as const;

export type IconName = keyof typeof PATHS;

/** A decorative icon: the words beside it carry the meaning. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg
      class="icon"
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      stroke-width="1.8"
      stroke-linecap="round"
      stroke-linejoin="round"
      aria-hidden="true"
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
