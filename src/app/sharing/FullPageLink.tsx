import type { ReactElement } from "react";
import { linkTo } from "../../formats/link";
import { useStore } from "../workspace/context";

/** Leads from an iframe to the same place in a tab of its own. */
export function FullPageLink(): ReactElement {
  const shared = useStore((state) => state.shared);
  return (
    <a href={linkTo(location.href, { ...shared, embedded: undefined })} target="_blank" rel="noreferrer">
      Open in bigstep
    </a>
  );
}
