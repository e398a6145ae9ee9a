import { once } from "node:events";
import { cpSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { BUILT_COMMAND, commandAmong } from "../support/command.js";

const PAGE = "<!doctype html><title>stand-in</title>";
const { folder, write, start, bigstep } = commandAmong({ "package.json": '{"type": "module"}' });

/** A copy of the command, which serves the `page` folder that is beside its own. */
function install(name) {
  cpSync(dirname(BUILT_COMMAND), join(folder, name, "cli"), { recursive: true });
  return join(folder, name, "cli", "bigstep.js");
}

async function refusal(child) {
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  return { status, stderr };
}

test("serves the page and nothing beside it, on loopback, and reports a port in use", async () => {
  const command = install("built");
  mkdirSync(join(folder, "built/page"));
  write("built/page/index.html", PAGE);
  const server = start("serve --port 0", command);
  onTestFinished(() => void server.kill());
  const line = String(await once(server.stdout, "data"));
  expect(line).toMatch(/^Serving bigstep at http:\/\/localhost:\d+\/ /);
  const url = new URL(line.split(" ")[3]);

  const response = await fetch(url);
  expect(response.headers.get("content-type")).toMatch(/^text\/html/);
  expect(await response.text()).toBe(PAGE);
  // Another origin, where a user may have drafts.
  expect(await (await fetch(`http://127.0.0.1:${url.port}/`)).text()).toBe(PAGE);
  for (const path of ["absent.js", "..%2Fcli%2Fbigstep.js", "%E0%A4%A"])
    expect((await fetch(new URL(path, url))).status).toBe(404);

  expect(await refusal(start(`serve --port ${url.port}`, command))).toEqual({
    status: 2,
    stderr: `bigstep: port ${url.port} is in use; choose another with --port\n`,
  });
});

test("a link points where serve does by default", async () => {
  const [, port] = /--port[^]*?default: (\d+)/.exec((await bigstep("serve --help")).stdout);
  const { stdout } = await bigstep("link - --lang imp", "skip");
  expect([port, new URL(stdout).origin]).toEqual(["8008", "http://localhost:8008"]);
});

test("says so when the page has not been built", async () => {
  expect(await refusal(start("serve --port 0", install("bare")))).toEqual({
    status: 2,
    stderr: "bigstep: the page has not been built; run `npm run build`\n",
  });
});
