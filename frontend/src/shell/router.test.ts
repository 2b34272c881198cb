import { expect, test } from "vitest";
import { href, matchRoute, parseHash } from "./router";

const routes = ["/field/*", "/field/:id", "/field/file", "/", "/blocks/:id"].map((path) => ({
  path,
}));
const matched = (path) => matchRoute(routes, path)?.route.path;

test("the most exact route wins, whatever the order", () => {
  expect(["/field/file", "/field/7", "/field/a/b", "/field", "/"].map(matched)).toEqual([
    "/field/file",
    "/field/:id",
    "/field/*",
    "/field/*",
    "/",
  ]);
});

test("an id that could lead a request to another path matches nothing", () => {
  expect(["/blocks/..", "/blocks/%2e%2e", "/blocks", "/blocks/a/b"].map(matched)).toEqual(
    Array(4).fill(undefined),
  );
});

test("a query survives the hash, with blank values left out", () => {
  const { path, query } = parseHash(href("/sign-in", { next: "/blocks/1?farm=2&x=#", empty: "" }));
  expect([path, [...query]]).toEqual(["/sign-in", [["next", "/blocks/1?farm=2&x=#"]]]);
});
