import type { Route } from "../shell";

export const routes: Route[] = [
  { path: "/sheets/meters", role: "manager", page: () => import("./ImportPage") },
  {
    path: "/field/meter",
    role: null,
    page: async () => ({ default: (await import("../care/phone")).MeterReadingPage }),
  },
];
