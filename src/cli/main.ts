#!/usr/bin/env node
import { reportFailure } from "./failure.ts";
import { createProgram } from "./program.ts";
import { followFirstRun, needsRelaunch, relaunch } from "./relaunch.ts";
import { guardStreams } from "./streams.ts";

process.on("uncaughtException", (error) => process.exit(reportFailure(error)));

try {
  if (needsRelaunch()) process.exitCode = await relaunch();
  else {
    followFirstRun();
    guardStreams();
    await createProgram().parseAsync();
  }
} catch (error) {
  process.exitCode = reportFailure(error);
}
