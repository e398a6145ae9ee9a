#!/usr/bin/env node
import { engines } from "../../package.json";

/** The built command needs less than the tools that build it, which `engines` is for. */
const OLDEST_NODE = 20;

// An old Node cannot even parse the commands, so they load after this, and with no top-level await.
if (parseInt(process.versions.node) >= OLDEST_NODE) void import("./commands");
else {
  console.error(
    `bigstep: Node ${process.versions.node} is too old; install one of ${engines.node} from https://nodejs.org`,
  );
  process.exitCode = 2;
}
