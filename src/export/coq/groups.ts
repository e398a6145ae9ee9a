/** The roots and all that they use, in groups that use each other. A group follows those that it uses. */
export function mutualGroups<T>(roots: readonly T[], uses: (item: T) => readonly T[]): T[][] {
  const reach = new Map<T, Set<T>>();
  const reachedFrom = (item: T): Set<T> => {
    if (!reach.has(item)) {
      const reached = new Set([item]);
      for (const one of reached) for (const used of uses(one)) reached.add(used);
      reach.set(item, reached);
    }
    return reach.get(item)!;
  };
  const groups: T[][] = [];
  const placed = new Set<T>();
  for (const root of roots) {
    // An item reaches strictly more than one that it uses from outside its group.
    const needed = [...reachedFrom(root)].sort((a, b) => reachedFrom(a).size - reachedFrom(b).size);
    for (const item of needed) {
      if (placed.has(item)) continue;
      const group = [...reachedFrom(item)].filter((other) => reachedFrom(other).has(item));
      for (const member of group) placed.add(member);
      groups.push(group);
    }
  }
  return groups;
}

/** One sentence that defines all of a group. */
export function mutually(keyword: string, bodies: string[]): string {
  return `${keyword} ${bodies.join("\n\nwith ")}.`;
}
