import { type ReactElement, useRef } from "react";

export function FileButton({
  label,
  className,
  onFile,
}: {
  label: string;
  className?: string;
  onFile: (file: File) => void;
}): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const take = (): void => {
    const file = input.current!.files?.[0];
    if (file) onFile(file);
    // Lets the same file be chosen again.
    input.current!.value = "";
  };
  return (
    <>
      <button className={className} onClick={() => input.current!.click()}>
        {label}
      </button>
      <input ref={input} type="file" hidden onChange={take} />
    </>
  );
}
