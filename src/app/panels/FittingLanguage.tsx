import type { ReactElement } from "react";
import { CATALOGUE } from "../../languages/catalogue";
import { useStore, useWorkspace } from "../workspace/context";

/** A written derivation does not name its language, so one that has its rules is offered. */
export function FittingLanguage(): ReactElement | undefined {
  const { programs } = useWorkspace();
  const fitting = useStore((state) => CATALOGUE.find(({ name }) => name === state.fittingLanguage));
  return (
    fitting && (
      <button className="primary fitting-language" onClick={() => void programs.openLanguage(fitting.name)}>
        Read it by the rules of {fitting.title}
      </button>
    )
  );
}
