import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { choose } from "../i18n";
import { session, setSession } from "../shell/session";
import { allPages, authorised, errorDetails, errorText } from ".";
import { suggestedName } from "./download";

const answer = (response) => vi.stubGlobal("fetch", async () => response);
const problem = (status, body) => answer(Response.json(body, { status }));
const failure = () =>
  authorised(new Request("http://farm.test/api/v1/blocks")).catch((error) => error);

beforeEach(() => {
  choose({ language: "en" });
  setSession({ token: "secret", farm: { id: "f" }, farms: [], expired: false });
});
afterEach(() => vi.unstubAllGlobals());

test.each([200, 401, 502])(
  "a web page answered with %d is an outage, not an answer",
  async (status) => {
    answer(new Response("<h1>Wi-Fi</h1>", { status, headers: { "Content-Type": "text/html" } }));
    expect(await failure()).toMatchObject({ status: 0, code: "offline" });
    expect(session.value.expired).toBe(false);
  },
);

test("a revoked token marks the session and keeps it", async () => {
  problem(401, { code: "token_revoked" });
  await failure();
  expect(session.value).toMatchObject({ token: "secret", expired: true });
});

test("a wrong password in a form does not end the session", async () => {
  problem(401, { code: "wrong_password" });
  await failure();
  expect(session.value.expired).toBe(false);
});

test("a refusal is explained in the reader's language and names the field", async () => {
  choose({ language: "es", pressure: "bar" });
  const errors = [
    { field: "inlet_pressure_kpa", code: "at_most", limit: 250, message: "too large" },
    { field: "hours", code: "of_a_later_version", message: "is odd" },
  ];
  problem(422, { code: "invalid_input", errors });
  const error = await failure();
  expect(errorText(error)).toContain("Revise los valores");
  expect(errorDetails(error)).toEqual([
    { text: "inlet_pressure_kpa: El máximo es 2,5 bar." },
    { text: "hours: is odd", lang: "en" },
  ]);
});

test("a list is followed to its last page", async () => {
  const pages = { 0: { items: [1, 2], next_offset: 2 }, 2: { items: [3], next_offset: null } };
  expect(await allPages(async ({ offset }) => pages[offset])).toEqual([1, 2, 3]);
});

test("a download keeps the accents in its name", () => {
  expect(suggestedName(`attachment; filename="Talhao.pdf"; filename*=UTF-8''Talh%C3%A3o.pdf`)).toBe(
    "Talhão.pdf",
  );
  expect(suggestedName('attachment; filename="farm.pdf"')).toBe("farm.pdf");
});
