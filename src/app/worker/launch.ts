// WebKit runs a worker's first module a second time if a chunk imports it, and so makes two of each
// class. This one therefore holds nothing that a chunk could need.

const early: MessageEvent[] = [];

function keep(message: MessageEvent): void {
  message.stopImmediatePropagation();
  early.push(new MessageEvent("message", { data: message.data }));
}

addEventListener("message", keep);
import("./worker").then(() => {
  removeEventListener("message", keep);
  for (const message of early.splice(0)) dispatchEvent(message);
}, reportError);

// A module, so that its names are its own.
export {};
