import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";
import { atlasData } from "./site/atlas-data.ts";
import { manual } from "./site/manual.ts";

/** Vite lists the packages that it bundles, but cannot see what is compiled into the kernel. */
const ownNotices: Plugin = {
  name: "own-notices",
  generateBundle() {
    const texts = ["LICENSE", "NOTICE"].map((name) => readFileSync(new URL(`../../${name}`, import.meta.url), "utf8"));
    this.emitFile({ type: "asset", fileName: "notice.txt", source: texts.join("\n") });
  },
};

export default defineConfig({
  // Relative paths, so that the folder works at any address.
  base: "./",
  // One script with the worker inside it, so that nothing is fetched after loading.
  build: {
    outDir: "../../build/web",
    modulePreload: false,
    emptyOutDir: true,
    chunkSizeWarningLimit: 1500,
    // Listing the atlas' states takes most of the build, as it should.
    rolldownOptions: { checks: { bundlerTimings: false } },
    license: { fileName: "licenses.txt" },
  },
  plugins: [atlasData, manual, ownNotices],
  preview: { host: "localhost" },
});
