import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { vi } from "vitest";

const PREFERENCES = {
  "marionette.port": 0,
  "browser.download.folderList": 2,
  "browser.download.alwaysOpenPanel": false,
  // The display has no window manager to ask for the full screen.
  "full-screen-api.ignore-widgets": true,
  "toolkit.legacyUserProfileCustomizations.stylesheets": true,
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  // A service that is not named here can still look up no host.
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "toolkit.telemetry.enabled": false,
};

/** Marionette's messages are JSON, each after its length in bytes and a colon. */
async function* messagesFrom(socket) {
  let unread = Buffer.alloc(0);
  for await (const chunk of socket) {
    unread = Buffer.concat([unread, chunk]);
    for (let colon; (colon = unread.indexOf(":")) >= 0;) {
      const end = colon + 1 + Number(unread.subarray(0, colon));
      if (end > unread.length) break;
      yield JSON.parse(unread.subarray(colon + 1, end));
      unread = unread.subarray(end);
    }
  }
}

/** Debian has no geckodriver, so WebDriver's commands go straight to Marionette, as it would send them. */
export async function startFirefox(workspace) {
  const [profile, downloads] = [workspace.folder("profile"), workspace.folder("downloads")];
  const lines = Object.entries({ ...PREFERENCES, "browser.download.dir": downloads }).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  // Lets the window be as narrow as a phone.
  writeFileSync(
    join(workspace.folder("profile/chrome"), "userChrome.css"),
    ":root { min-width: 0 !important } #navigator-toolbox { display: none }",
  );
  await workspace.start("firefox-esr", ["--marionette", "--no-remote", "--profile", profile]);
  const port = await vi.waitFor(
    () => Number(/\d+/.exec(readFileSync(join(profile, "MarionetteActivePort"), "utf8"))[0]),
    120_000,
  );
  const socket = connect(port, "127.0.0.1");
  await once(socket, "connect");
  const messages = messagesFrom(socket);
  await messages.next();

  let sent = 0;
  async function send(command, parameters = {}) {
    const id = ++sent;
    const text = JSON.stringify([0, id, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const { value: [, answered, failure, result] = [] } = await messages.next();
    if (answered !== id) throw new Error(`Firefox did not answer ${command}`);
    if (failure) throw new Error(`${failure.error}: ${failure.message}`);
    return command === "NewWindow" ? result : result?.value;
  }
  await send("NewSession");
  return { send, downloads, quit: async () => void socket.destroy() };
}
