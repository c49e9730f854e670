import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  // ESLint cannot parse AssemblyScript's function decorators; the compiler checks assembly/.
  { ignores: ["assembly", "build", "dist", "src/kernel/wasm/binaries.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["{src,scripts,bench}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
);
