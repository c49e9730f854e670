// Compiles assembly/, optimises it with binaryen, and embeds the bytes in a module so that no file has to be located.
// This is plain JavaScript because tsx would transform binaryen's 15 MB too, which takes longer than the build.
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { setFlagsFromString } from "node:v8";
import { UNROLLED } from "./unroll.js";

// Binaryen is itself WASM, and runs too briefly to repay V8's optimising compiler.
setFlagsFromString("--liftoff-only");
const { default: asc } = await import("assemblyscript/asc");
const { default: binaryen } = await import("binaryen");

async function compile(target) {
  let binary;
  const { error } = await asc.main(["--target", target, "--outFile", "kernel.wasm"], {
    stderr: process.stderr,
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw error ?? new Error("The compiler wrote no binary");
  return binary;
}

function optimise(binary, shared) {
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

writeFileSync("assembly/unrolled.ts", UNROLLED);
const lines = [
  "// Written by `npm run build:wasm` from assembly/.",
  "/*! Holds code of as-bignum and AssemblyScript, under the Apache License 2.0. See NOTICE in qsc-densities. */",
];
for (const target of ["plain", "shared"]) {
  const bytes = optimise(await compile(target), target === "shared");
  lines.push(`export const ${target}: string = "${Buffer.from(bytes).toString("base64")}";`);
}
writeFileSync("src/kernel/wasm/binaries.ts", `${lines.join("\n")}\n`);
