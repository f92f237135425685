// Finds a field or a constructor among those of its type.

/** More than this are found through a table. */
const MAX_SEARCHED = 32;
const tables = new WeakMap<object, Map<string, number>>();

export function memberNamed<Member extends { readonly name: string }>(
  members: readonly Member[],
  name: string,
): Member | undefined {
  if (members.length <= MAX_SEARCHED) {
    for (let index = 0; index < members.length; index++) if (members[index].name === name) return members[index];
    return undefined;
  }
  let table = tables.get(members);
  if (table === undefined) {
    table = new Map();
    for (let index = members.length - 1; index >= 0; index--) table.set(members[index].name, index);
    tables.set(members, table);
  }
  const index = table.get(name);
  return index === undefined ? undefined : members[index];
}
