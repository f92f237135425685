// Whether code might call a function of the program by a name that is only data, as `erlang:apply/3` does. No export can
// be dropped from such a program. Whatever is not known to be harmless counts.
import type { External } from "../../kernel/ir/constant.ts";
import { LIBRARY_PREFIX, libraryModule } from "../../modules/library-names.ts";

/** They take funs, and never a module's name. */
const PLAIN_OTP_MODULES: ReadonlySet<string> = new Set(
  `array atomics base64 binary calendar counters crypto dict ets filelib filename gb_sets gb_trees gen_tcp gen_udp io
   io_lib json lists maps math orddict ordsets os persistent_term proplists queue rand re sets string unicode uri_string
   zlib`.split(/\s+/),
);

/** Of these modules, only the functions that match are in doubt. */
const FUNCTIONS_IN_DOUBT: ReadonlyMap<string, RegExp> = new Map([
  [
    "erlang",
    /^(apply\/3|spawn\w*\/[3-5]|hibernate\/3|(make_fun|binary_to_term|function_exported|get_module_info|process_flag|load_module|trace\w*)\/\d)$/,
  ],
  ["file", /^(path_)?(eval|script|consult)\//],
  ["timer", /^(apply_\w+\/4|tc\/[34])$/],
  [libraryModule("erlang"), /^(eval|eval_term|apply|has_function|of_binary)\//],
  [libraryModule("application"), /^start\//],
  // Another node may then call anything here.
  [libraryModule("node"), /^(start|connect|call|spawn)\//],
]);

/** For a function that is not the program's own. */
export function mayCallByName({ module, name, arity }: External): boolean {
  const inDoubt = FUNCTIONS_IN_DOUBT.get(module);
  if (inDoubt !== undefined) return inDoubt.test(`${name}/${arity}`);
  return !module.startsWith(LIBRARY_PREFIX) && !PLAIN_OTP_MODULES.has(module);
}
