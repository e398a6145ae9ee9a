/** In milliseconds: the editor, and the first steps, come before some four megabytes for later. */
const PAUSE = 1500;

/** Has the service worker keep this version of the page, which `script` stands for. */
export async function keepOffline(script: string): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE));
  try {
    const registration = await navigator.serviceWorker.register("./sw.js");
    await registration.update();
    (registration.installing ?? registration.waiting ?? registration.active)?.postMessage(script);
  } catch {
    // Offline, or in a browser or a frame that has no service workers. The page works without.
  }
}
