import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** The folders of src/, from the ground up. Each may import only from those before it. */
const LAYERS = [
  "numbers",
  "kernel",
  "nonlinear",
  "states",
  "curve",
  "forms",
  "files",
  "solve",
  "sweep",
  "analysis",
  "plot",
  "cli",
  "web",
];

/** Within a layer, the folders that a subfolder must leave alone. */
const SIBLINGS = {
  "forms/series": ["densities"],
  "forms/densities": ["series"],
  "cli/sweep": ["commands"],
  "cli/densities": ["commands"],
};

function forbid(folder) {
  const above = LAYERS.slice(LAYERS.indexOf(folder.split("/")[0]) + 1);
  // `cli/sweep` is not the layer `sweep`, but no layer below `sweep` has a subfolder of a layer's name.
  const folders = [...above, ...(SIBLINGS[folder] ?? [])].join("|");
  const source = `[source.value=/^(\\.\\.\\W)+(${folders})\\W/]`;
  const selector = `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)${source}`;
  const message = `src/${folder} may not import from ${folders.replaceAll("|", ", ")}.`;
  return { files: [`src/${folder}/**/*.ts`], rules: { "no-restricted-syntax": ["error", { selector, message }] } };
}

export default defineConfig(
  // ESLint cannot parse AssemblyScript's function decorators; the compiler checks assembly/.
  { ignores: ["assembly", "build", "dist", "src/kernel/wasm/binaries.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["{src,scripts,bench}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  [...LAYERS.slice(0, -1), ...Object.keys(SIBLINGS)].map(forbid),
);
