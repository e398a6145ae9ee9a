import { ATOM_LEVEL, type Constructor, type Levels, sortName } from "../language/sort";
import { Mistake, type Span } from "../problem";
import { sideLevel } from "./notation";

/** Gives a form such as `Exp Op Exp @level Op` its levels, once all the signs are known. */
export function rankBySign(former: Constructor, at: Span): void {
  const { parts, holes, bySign } = former;
  const sort = holes[bySign!.hole];
  const signs = sort.kind === "syntax" ? sort.constructors : [];
  const isRankedSign = (sign: Constructor): boolean => sign.holes.length === 0 && sign.level < ATOM_LEVEL;
  if (signs.length === 0 || parts.length === 1 || !signs.every(isRankedSign)) {
    const name = sortName(sort);
    throw new Mistake(
      `\`@level ${name}\` needs each form of ${name} to be a sign with a level, as in \`+ @left 6\`, and an operand beside it here`,
      at,
    );
  }
  const index = parts.findIndex((part) => "hole" in part && part.hole === bySign!.hole);
  const levelsLike = ({ level, grouping }: Pick<Constructor, "level" | "grouping">): Levels => {
    const holeLevels = [...former.holeLevels];
    for (const side of ["left", "right"] as const) {
      const operand = parts[side === "left" ? index - 1 : index + 1];
      if (operand && "hole" in operand && holes[operand.hole].kind === "syntax")
        holeLevels[operand.hole] = sideLevel(level, side, grouping);
    }
    return { level, holeLevels };
  };
  const ranks = signs.map(({ level }) => level);
  bySign!.levels = signs.map(levelsLike);
  // A rule may have a metavariable for the sign.
  former.holeLevels = levelsLike({ level: Math.max(...ranks), grouping: undefined }).holeLevels;
  former.level = Math.min(...ranks);
}
