import { type ComponentType, type ReactElement, useEffect, useState } from "react";
import { notify } from "../store/store";

interface Options {
  /** Puts the page back as it was before the part was asked for. Without it, the failure is told in the part's place. */
  retreat?: () => void;
  /** What stands there until it has come. */
  Waiting?: ComponentType;
  /** It is not fetched before this. */
  after?: () => Promise<void>;
}

/** A part of the page whose code is fetched when it is first shown. If that fails, it says so, and the rest goes on. */
export function onDemand<Props extends object>(
  what: string,
  load: () => Promise<{ default: ComponentType<Props> }>,
  { retreat, Waiting, after }: Options = {},
): ComponentType<Props> {
  const failure = `${what} could not be loaded. Check the connection, and reload; your work is kept.`;
  let Loaded: ComponentType<Props> | undefined;
  return function OnDemand(props: Props): ReactElement | undefined {
    const [state, setState] = useState<"waiting" | "loaded" | "failed">(Loaded ? "loaded" : "waiting");
    useEffect(() => {
      if (state !== "waiting") return;
      let isShown = true;
      const fail = (): void => {
        if (!isShown) return;
        if (!retreat) return setState("failed");
        retreat();
        notify(failure);
      };
      Promise.resolve(after?.())
        .then(load)
        .then((part) => {
          Loaded = part.default;
          setState("loaded");
        }, fail);
      return () => void (isShown = false);
    }, [state]);
    if (state === "loaded" && Loaded) return <Loaded {...props} />;
    if (state === "waiting") return Waiting && <Waiting />;
    return (
      <p className="not-loaded" role="alert">
        {failure} <button onClick={() => location.reload()}>Reload</button>
      </p>
    );
  };
}
