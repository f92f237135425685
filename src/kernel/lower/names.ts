/** The Erlang name of a top-level value. Every module has the VM's own `module_info`, so a user's steps aside. */
export function exportedName(name: string): string {
  return name === "module_info" ? "module_info$" : name;
}
