// The values that the library's modules have gained since they were first released. Opening a module must not let one
// of these hide a name that a program already used, so any other meaning of the name comes first.
import { libraryModule } from "../../modules/library-names.ts";
import type { ModuleInterface } from "../types/types.ts";

const UNORDERED = ["filter_unordered", "fold_unordered", "iter_unordered", "to_list_unordered"];

const ADDED: ReadonlyMap<string, readonly string[]> = new Map([
  [libraryModule("dynamic"), ["derived", "by_schema"]],
  [libraryModule("json"), ["encode", "of_value", "parse", "encode_by_schema", "value_by_schema", "parse_by_schema"]],
  [libraryModule("map"), [...UNORDERED, "keys_unordered", "map_unordered", "values_unordered"]],
  [libraryModule("set"), UNORDERED],
]);

export function isAddedValue(module: ModuleInterface, name: string): boolean {
  return ADDED.get(module.erlangName)?.includes(name) ?? false;
}
