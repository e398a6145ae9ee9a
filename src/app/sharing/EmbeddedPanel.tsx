import type { ReactElement } from "react";
import { ViewSwitch } from "../chrome/Header";
import { ProgramListing } from "../editor/ProgramListing";
import { NameTables } from "../panels/NameTables";
import { StateView } from "../panels/StateView";
import { useStore } from "../workspace/context";
import { shownDisplay } from "../workspace/selectors";
import { FullPageLink } from "./FullPageLink";

/** What stands beside the derivation in an iframe. */
export default function EmbeddedPanel(): ReactElement {
  const display = useStore(shownDisplay);
  const own = useStore(({ shared }) => shared.rules !== undefined);
  const tables = useStore((state) => state.tables);
  return (
    <aside className="panel side-panel" aria-label="Program and state">
      <h1>
        <FullPageLink />
        {own && " (own rules)"}
      </h1>
      <ViewSwitch />
      {display && <ProgramListing display={display} place={display.frame.place} lines={9} />}
      {display && <StateView state={display.frame.state} />}
      {tables.length > 0 && <NameTables tables={tables} />}
    </aside>
  );
}
