import { memo, type ReactElement, useEffect, useRef } from "react";
import type { NameCell, NameTable } from "../../view/naming/table";
import { keepInView } from "../derivation/keepInView";
import { Tex } from "../derivation/Maths";
import { useStore } from "../workspace/context";

function Cell({ cell: { text, tone } }: { cell: NameCell }): ReactElement {
  return (
    <span className={tone}>
      {text}
      {tone === "changed" && <span className="spoken"> (changed)</span>}
    </span>
  );
}

function Table({ table: { columns, rows } }: { table: NameTable }): ReactElement {
  const pointed = useStore((state) => state.pointed?.name);
  return (
    <table className={columns ? "grid" : "entries"}>
      {columns && (
        <thead>
          <tr>
            <td />
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {rows.map(({ name, current, cells }, row) => (
          <tr key={row} aria-current={current} className={name.text === pointed ? "pointed" : undefined}>
            <th scope="row">
              <Tex tex={name.tex} speech={name.speech} />
            </th>
            {columns ? (
              cells.map((cell, index) => (
                <td key={index}>
                  <Cell cell={cell} />
                </td>
              ))
            ) : (
              <td>
                {cells.map((cell, index) => (
                  <Cell key={index} cell={cell} />
                ))}
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What the names in view stand for, with each change marked. */
export const NameTables = memo(function NameTables({ tables }: { tables: NameTable[] }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Measuring forces a layout, so it waits for the frame, where one is due anyway.
    const box = element.current!;
    const request = requestAnimationFrame(() => keepInView(box, "[aria-current=true]", 1));
    return () => cancelAnimationFrame(request);
  }, [tables]);
  return (
    <div className="names" ref={element} tabIndex={0} role="group" aria-label="What the names stand for">
      {tables.map((table, index) => (
        <Table key={index} table={table} />
      ))}
    </div>
  );
});
