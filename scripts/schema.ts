// Writes the published JSON Schema of solution files: npx tsx scripts/schema.ts
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { toJsonSchema } from "@valibot/to-json-schema";
import { format, resolveConfig } from "prettier";
import { NEWEST_VERSION, solutionSchema } from "../src/files/solution-schema.ts";

export const SCHEMA_PATH = fileURLToPath(new URL("../schema/solution.schema.json", import.meta.url));

export function publishedSchema(): object {
  return { title: `qsc-densities solution file, versions 1 to ${NEWEST_VERSION}`, ...toJsonSchema(solutionSchema) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const style = await resolveConfig(SCHEMA_PATH);
  writeFileSync(SCHEMA_PATH, await format(JSON.stringify(publishedSchema()), { ...style, parser: "json" }));
}
