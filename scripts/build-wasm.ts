// Compiles assembly/, optimises it with binaryen, and embeds the bytes in a module so that no file has to be located.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "binaryen";

async function compile(target: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error } = await asc.main(["--target", target, "--outFile", "kernel.wasm"], {
    stderr: process.stderr,
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw error ?? new Error("The compiler wrote no binary");
  return binary;
}

function optimise(binary: Uint8Array, shared: boolean): Uint8Array {
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals, NontrappingFPToInt, Atomics } =
    binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals | NontrappingFPToInt | (shared ? Atomics : 0),
  );
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // The kernel never touches the first kilobyte, which lets constant offsets move into loads and stores.
  binaryen.setLowMemoryUnused(true);
  module.optimize();
  if (!module.validate()) throw new Error("The optimised module is invalid");
  return module.emitBinary();
}

const lines = ["// Written by `npm run build:wasm` from assembly/."];
for (const target of ["plain", "shared"]) {
  const bytes = optimise(await compile(target), target === "shared");
  lines.push(`export const ${target}: string = "${Buffer.from(bytes).toString("base64")}";`);
}
writeFileSync("src/kernel/wasm/binaries.ts", `${lines.join("\n")}\n`);
