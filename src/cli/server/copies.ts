/** Each copy has top-level names of its own, since no code is made for a definition that a later one hides. */
export function copiesOf(source: string, count: number): string {
  const definitions = source.matchAll(/^(?:def(?: rec)?|and|var|external|type(?: '\w+)?) (\w+)/gm);
  const names = new RegExp(`(?<![.\\w:])(${Array.from(definitions, ([, name]) => name).join("|")})\\b`, "g");
  return Array.from({ length: count }, (_, index) => source.replace(names, `$1${index}`)).join("");
}
