import { HASH_MASK, Table } from "./value";

// What can be done to a table without comparing keys.

export function withChildren(node: Table, left: Table, right: Table): Table {
  const hash = (node.hash - node.left.hash - node.right.hash) & HASH_MASK;
  const width = node.width - node.left.width - node.right.width;
  const defaults = node.defaults - node.left.defaults - node.right.defaults;
  return new Table(node.key, node.value, node.priority, hash, width, defaults, left, right);
}

/** Every key on the left must be below those on the right. */
export function joined(left: Table, right: Table): Table {
  if (left.count === 0) return right;
  if (right.count === 0) return left;
  if (left.priority >= right.priority) return withChildren(left, left.left, joined(left.right, right));
  return withChildren(right, joined(left, right.left), right.right);
}

/** Equal total maps have one shape once this is done. */
export function withoutDefaults(map: Table): Table {
  if (map.defaults === 0) return map;
  const [left, right] = [withoutDefaults(map.left), withoutDefaults(map.right)];
  const isDefault = map.defaults > map.left.defaults + map.right.defaults;
  return isDefault ? joined(left, right) : withChildren(map, left, right);
}
