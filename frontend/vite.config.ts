import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig } from "vitest/config";
import { messages } from "./messages.ts";

const root = fileURLToPath(new URL(".", import.meta.url));

/** Ship Swagger UI with the app, so that the API's docs load without internet. */
function swaggerFiles(): Plugin {
  return {
    name: "dripwatch-swagger",
    apply: "build",
    async generateBundle() {
      for (const name of ["swagger-ui-bundle.js", "swagger-ui.css", "LICENSE"]) {
        const source = await readFile(resolve(root, "node_modules/swagger-ui-dist", name));
        this.emitFile({ type: "asset", fileName: `swagger/${name}`, source });
      }
    },
  };
}

/**
 * The service worker, with every file of the app in its precache.
 *
 * Each file carries its hash, which the browser checks on download. A Wi-Fi login page that
 * answers in the server's place therefore fails the update instead of becoming the app.
 */
function offlineApp(): Plugin[] {
  let outDir = "";
  const integrityOf = async (url: string) => {
    const content = await readFile(resolve(outDir, url));
    return `sha256-${createHash("sha256").update(content).digest("base64")}`;
  };
  const webManifest: Plugin = {
    name: "dripwatch-web-manifest",
    configResolved(config) {
      outDir = resolve(config.root, config.build.outDir);
    },
    transformIndexHtml: () => [
      { tag: "link", attrs: { rel: "manifest", href: "/manifest.webmanifest" }, injectTo: "head" },
    ],
  };
  const serviceWorker = VitePWA({
    strategies: "injectManifest",
    srcDir: "src/sw",
    filename: "sw.ts",
    injectRegister: false,
    // The plugin would precache a manifest of its own making without a hash; ours is in public/.
    manifest: false,
    injectManifest: {
      rollupFormat: "iife",
      globPatterns: ["**/*.{html,js,css,svg,png,webmanifest}", "assets/*.json"],
      globIgnores: ["swagger/**", "sw.js"],
      // Fetch even hashed names past the HTTP cache, where a login page may have been stored.
      dontCacheBustURLsMatching: /^$/,
      manifestTransforms: [
        async (entries) => ({
          manifest: await Promise.all(
            entries.map(async (entry) => {
              const integrity = await integrityOf(entry.url);
              // A second hash of each file would add two kilobytes to the phone's download.
              return { ...entry, integrity, revision: integrity.slice(0, "sha256-".length + 11) };
            }),
          ),
        }),
      ],
    },
  });
  return [webManifest, ...serviceWorker];
}

export default defineConfig({
  root,
  plugins: [messages(), swaggerFiles(), offlineApp()],
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  build: {
    outDir: "../api/web",
    emptyOutDir: true,
    manifest: true,
    // The content security policy allows no data: scripts or fonts.
    assetsInlineLimit: 0,
    // The shell and the service worker both list every chunk, so their names add to entry's size.
    rolldownOptions: { output: { chunkFileNames: "assets/[hash].js" } },
  },
  server: {
    proxy: { "/api": "http://127.0.0.1:8000" },
  },
  test: { include: ["src/**/*.test.{ts,tsx}"], setupFiles: ["vitest.setup.ts"] },
});
