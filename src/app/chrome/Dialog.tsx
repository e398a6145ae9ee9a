import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { setState } from "../store/store";

const closeDialog = (): void => setState({ dialog: undefined });

export function Dialog({
  title,
  closeKey,
  children,
}: {
  title: string;
  closeKey?: string;
  children: ReactNode;
}): ReactElement {
  const element = useRef<HTMLDialogElement>(null);
  useEffect(() => element.current!.showModal(), []);
  return (
    <dialog
      ref={element}
      aria-label={title}
      onClose={closeDialog}
      onKeyDown={({ key }) => key === closeKey && element.current!.close()}
      onClick={({ target }) => target === element.current && element.current.close()}
    >
      <div className="dialog-head">
        <h2>{title}</h2>
        <button onClick={() => element.current!.close()}>Close</button>
      </div>
      <div className="dialog-body" tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}
