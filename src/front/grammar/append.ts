/**
 * The list with one more item; the result replaces `list`. `push` would give even the shortest list room for 17, and
 * as most lists in a tree are short, that room would be nearly half of what the collector copies.
 */
export function appended<Item>(list: Item[], item: Item): Item[] {
  switch (list.length) {
    case 0:
      return [item];
    case 1:
      return [list[0], item];
    case 2:
      return [list[0], list[1], item];
    case 3:
      return [list[0], list[1], list[2], item];
    default:
      list.push(item);
      return list;
  }
}
