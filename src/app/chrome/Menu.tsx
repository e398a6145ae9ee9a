import { type ReactElement, type ReactNode, useId, useRef, useState } from "react";

/** Safari has them from 17. Before that a list is only hidden and shown, over a sheet that closes it. */
const HAS_POPOVERS = "showPopover" in HTMLElement.prototype;

/** A button that opens a list of other buttons under it. Choosing one closes the list. */
export function Menu({
  label,
  symbol,
  value,
  className = "",
  children,
  onOpen,
}: {
  label: string;
  /** Stands for the label on the button. */
  symbol?: string;
  /** What is chosen now. It is on the button too. */
  value?: string;
  className?: string;
  children: ReactNode;
  onOpen?: () => void;
}): ReactElement {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const [shownByHand, showByHand] = useState(false);
  const close = (): void => (HAS_POPOVERS ? list.current!.hidePopover() : showByHand(false));
  const place = (button: HTMLElement): void => {
    const { left, bottom } = button.getBoundingClientRect();
    list.current!.style.setProperty("--left", `${left}px`);
    list.current!.style.setProperty("--top", `${bottom + 6}px`);
    showByHand(!HAS_POPOVERS);
    onOpen?.();
  };
  return (
    <>
      <button
        className={`${symbol ? "menu-symbol" : "menu-button"} ${className}`}
        aria-label={value ? `${label}: ${value}` : symbol && label}
        popoverTarget={id}
        onClick={({ currentTarget }) => place(currentTarget)}
      >
        {value ? <span>{value}</span> : (symbol ?? label)}
      </button>
      {shownByHand && <div className="behind-menu" onClick={close} />}
      <div
        id={id}
        ref={list}
        className={`menu ${className}`}
        popover={HAS_POPOVERS ? "auto" : undefined}
        hidden={!HAS_POPOVERS && !shownByHand}
        role="group"
        aria-label={label}
        onClick={({ target }) => (target as Element).closest(".menu-item") && close()}
      >
        {children}
      </div>
    </>
  );
}

export function MenuItem({
  title,
  detail,
  onChoose,
}: {
  title: string;
  detail?: string;
  onChoose: () => void;
}): ReactElement {
  return (
    <button className="menu-item" onClick={onChoose}>
      <b>{title}</b>
      {detail && <span>{detail}</span>}
    </button>
  );
}
