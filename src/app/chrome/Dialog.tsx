import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { useWorkspace } from "../workspace/context";

export function Dialog({
  title,
  closeKey,
  children,
}: {
  title: string;
  closeKey?: string;
  children: ReactNode;
}): ReactElement {
  const { get, chrome } = useWorkspace();
  const element = useRef<HTMLDialogElement>(null);
  useEffect(() => element.current!.showModal(), []);
  const [own] = useState(get().dialog);
  // The browser's own event comes late, when the next key may have opened another dialog.
  const close = (): void => {
    element.current?.close();
    if (get().dialog === own) chrome.showDialog(undefined);
  };
  return (
    <dialog
      ref={element}
      aria-label={title}
      onCancel={close}
      onClose={close}
      onKeyDown={({ key }) => key === closeKey && close()}
      onClick={({ target }) => target === element.current && close()}
    >
      <div className="dialog-head">
        <h2>{title}</h2>
        <button onClick={close}>Close</button>
      </div>
      <div className="dialog-body" tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}
