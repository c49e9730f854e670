import { defineConfig } from "vite";

export default defineConfig({
  // Relative paths, so that the folder works at any address.
  base: "./",
  // One script with the worker inside it, so that nothing is fetched after loading.
  build: { outDir: "../../build/web", emptyOutDir: true, chunkSizeWarningLimit: 1000 },
  preview: { host: "localhost" },
});
