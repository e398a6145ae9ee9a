import type { ReactElement } from "react";
import { grouped } from "../../kernel/limits";
import type { Cell, StatePart } from "../../view/scenes/state";
import { Maths } from "../derivation/Maths";

function Held({ cell }: { cell: Cell }): ReactElement {
  return cell.changed ? (
    <mark>
      {cell.value}
      <span className="spoken"> (changed)</span>
    </mark>
  ) : (
    <>{cell.value}</>
  );
}

function Drawing({ part }: { part: StatePart }): ReactElement {
  switch (part.kind) {
    case "value":
      return <Maths formula={part.formula} />;
    case "text":
      return part.text === "" ? <i>empty</i> : <pre tabIndex={0}>{part.text}</pre>;
    case "table":
      if (part.cells.length === 0) return <i>none set</i>;
      return (
        <table className="variables">
          <tbody>
            {part.cells.map((cell) => (
              <tr key={cell.name}>
                <th scope="row">{cell.name}</th>
                <td>
                  <Held cell={cell} />
                </td>
              </tr>
            ))}
            {part.more > 0 && (
              <tr>
                <td colSpan={2}>and {grouped(part.more)} more</td>
              </tr>
            )}
          </tbody>
        </table>
      );
    case "stack":
      return (
        <ol className="pile" aria-label="Top first">
          {part.cells.map((cell, index) => (
            <li key={index}>
              <Held cell={cell} />
            </li>
          ))}
          {part.more > 0 && <li className="rest">{grouped(part.more)} more</li>}
          {part.rest !== undefined && <li className="rest">{part.rest}</li>}
          {part.cells.length === 0 && part.rest === undefined && <li className="rest">empty</li>}
        </ol>
      );
    case "tape":
      return (
        <ol className="tape">
          {part.cells.map((cell) => (
            <li key={cell.name} aria-current={cell.name === part.head}>
              <span>
                <Held cell={cell} />
              </span>
              <small>{cell.name}</small>
            </li>
          ))}
        </ol>
      );
  }
}

export function StateView({ state }: { state: StatePart[] }): ReactElement {
  return (
    <dl className="state">
      {state.map((part, index) => (
        <div key={index} className={`state-${part.kind}`}>
          <dt>{part.label}</dt>
          <dd>
            <Drawing part={part} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
