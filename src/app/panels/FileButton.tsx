import { type ReactElement, useRef } from "react";

export function FileButton({
  label,
  className,
  multiple,
  onFiles,
}: {
  label: string;
  className?: string;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const take = (): void => {
    const files = [...(input.current!.files ?? [])];
    if (files.length > 0) onFiles(files);
    // Lets the same file be chosen again.
    input.current!.value = "";
  };
  return (
    <>
      <button className={className} onClick={() => input.current!.click()}>
        {label}
      </button>
      <input ref={input} type="file" multiple={multiple} hidden onChange={take} />
    </>
  );
}
