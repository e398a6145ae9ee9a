import { type ReactElement, type ReactNode, useState } from "react";

export function Section({
  title,
  className = "",
  action,
  children,
}: {
  title: string;
  className?: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className={`section ${className}`}>
      <div className="section-head">
        <h2>{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}

/** A section that is put away until it is asked for, and costs nothing until then. */
export function Disclosure({ title, children }: { title: ReactNode; children: ReactNode }): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {open && children}
    </details>
  );
}
