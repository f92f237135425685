// What the libraries of OCaml, Elixir, Gleam and Erlang call the things in Bran's. The tables are inside functions, so
// that only a compile with an error builds them.

/** From a Bran expression to the names, with spaces between, that mean it elsewhere. */
type Synonyms = Readonly<Record<string, string>>;

/**
 * By Bran module. Under `Pervasives` are the names that are written with no module. A name that the module has too, as
 * `List` has `split`, is here for what it means in the other language's module.
 */
// biome-ignore format: a table
export function synonyms(): Readonly<Record<string, Synonyms>> {
  return {
    Pervasives: {
      "List.length": "length", "List.hd": "hd", "List.tl": "tl", "List.map": "map", "List.filter": "filter",
      "List.rev": "rev reverse", "List.fold_left": "fold_left foldl reduce", "List.fold_right": "fold_right foldr",
      "List.iter": "iter foreach each", "String.byte_size": "byte_size", "Map.size": "map_size", "Map.mem": "is_map_key",
      string_of_int: "integer_to_list integer_to_binary int_to_string",
      string_of_float: "float_to_list float_to_binary float_to_string",
      int_of_string: "list_to_integer binary_to_integer", float_of_string: "list_to_float binary_to_float",
      "String.to_int": "int_of_string_opt", "String.to_float": "float_of_string_opt",
      "Atom.to_string": "atom_to_list atom_to_binary", "Atom.of_string": "list_to_atom binary_to_atom",
      float_of_int: "float", int_of_float: "truncate trunc", "Char.code": "int_of_char", "Char.chr": "char_of_int",
      "Float.round": "round", "Float.floor": "floor", "Float.ceil": "ceil", "Float.abs": "abs_float",
      "Float.sin": "sin", "Float.cos": "cos", "Float.tan": "tan", "Float.exp": "exp", "Float.log": "log",
      "Float.rem": "mod_float", "Int.succ": "succ", "Int.pred": "pred", "Int.lognot": "lnot bnot",
      "Process.spawn_link": "spawn_link", "Process.spawn_monitor": "spawn_monitor", "Process.sleep": "sleep",
      "Process.link": "link", "Process.monitor": "monitor", "Process.register": "register", "Process.whereis": "whereis",
      "Io.prerr_string": "prerr_string", "File.open_file": "open_in open_out", "Sys.exit": "halt",
      "Option.is_none": "is_nil", "print_endline (inspect x)": "dbg echo", 'failwith "todo"': "todo",
      'failwith "reason"': "panic", '"\\{x}"': "to_string",
    },
    List: {
      "List.rev": "reverse", "List.length": "len size count", "List.hd": "head first", "List.tl": "tail rest",
      "List.iter": "each foreach for_each", "List.fold_left": "fold foldl reduce", "List.fold_right": "foldr",
      "List.concat_map": "flat_map flatmap", "List.filter_map": "filtermap", "List.mem": "member contains includes memq",
      "List.exists": "any", "List.for_all": "all every forall", "List.combine": "zip", "List.split": "unzip",
      "List.map2": "zipwith zip_with", "List.mapi": "index_map map_index", "List.nth_opt": "at get fetch",
      "List.range": "seq", "List.partition": "split_with", "List.take_while": "takewhile", "List.drop_while": "dropwhile",
      "List.take": "sublist", "List.drop": "nthtail", "List.find_opt": "search find", "List.find_map": "find_value",
      "List.assoc_opt": "keyfind key_find assq_opt", "List.mem_assoc": "keymember", "List.remove_assoc": "keydelete",
      "List.fold_left_map": "mapfoldl map_reduce map_fold", "List.cons": "prepend", "Seq.of_list": "to_seq",
      "Seq.to_list": "of_seq", "[]": "new", "String.concat": "join",
      "List.fold_left (+) 0 xs": "sum", "List.fold_left ( * ) 1 xs": "product",
      "List.fold_left max (List.hd xs) xs": "max", "List.fold_left min (List.hd xs) xs": "min",
      "List.sort compare xs": "sort", "(List.take n xs, List.drop n xs)": "split",
      "List.sort_uniq compare xs": "usort", "List.filter (fun x -> not f x end) xs": "reject",
      "List.sort (fun a b -> compare (f a) (f b) end) xs": "sort_by",
      "List.mapi (fun i x -> (x, i) end) xs": "with_index", "List.init n (fun _ -> x end)": "duplicate repeat replicate make",
    },
    String: {
      "String.concat": "join", "String.length": "len size", "String.rev": "reverse", "String.cat": "append",
      "String.uppercase": "upcase upper to_upper to_uppercase", "String.lowercase": "downcase lower to_lower to_lowercase",
      "String.capitalize": "capitalise titlecase", "String.trim": "strip", "String.sub": "slice substring substr",
      "String.trim_start": "trim_leading trim_left", "String.trim_end": "trim_trailing trim_right",
      "String.pad_left": "pad_leading pad_start", "String.pad_right": "pad_trailing pad_end",
      "String.to_int": "to_integer", "String.repeat": "duplicate copies", "String.get_opt": "at",
      "String.to_list": "to_charlist codepoints chars explode", "String.of_list": "implode", "String.graphemes": "to_graphemes",
      "String.split_first": "split_once", "String.drop": "drop_start drop_left", "String.drop_last": "drop_end drop_right",
      "String.starts_with": "has_prefix startswith", "String.ends_with": "has_suffix endswith", "String.is_valid_utf_8": "valid",
      "String.includes ~affix:x": "contains",
      "String.replace": "replace_all global_replace", "Atom.of_string": "to_atom", "Atom.of_existing_string": "to_existing_atom",
      "Seq.of_string": "to_seq", "Seq.to_string": "of_seq", string_of_int: "of_int from_int", inspect: "inspect",
    },
    Map: {
      "Map.add": "put insert set store", "Map.find_opt": "get fetch lookup", "Map.remove": "delete erase",
      "Map.mem": "has_key is_key contains member contains_key", "Map.empty": "new create", "Map.of_list": "from_list",
      "Map.size": "length count", "Map.iter": "each foreach", "Map.fold": "reduce", "Map.map": "map_values",
      "Map.update": "upsert update_with", "Map.filter_map": "filtermap", "Map.union": "merge merge_with",
      "Seq.of_map": "to_seq", "Seq.to_map": "of_seq",
    },
    Set: {
      "Set.add": "put insert add_element", "Set.remove": "delete del_element", "Set.mem": "member contains is_element has",
      "Set.empty": "new create", "Set.of_list": "from_list", "Set.size": "length count", "Set.inter": "intersection",
      "Set.diff": "difference subtract", "Set.subset": "is_subset", "Set.disjoint": "is_disjoint", "Set.iter": "each foreach",
    },
    Option: {
      "x ?? default": "unwrap with_default get_or get_or_else unwrap_or default", "Option.bind": "then and_then flat_map",
      "Option.join": "flatten", "Result.to_option": "from_result of_result",
    },
    Result: {
      "Result.bind": "try then and_then flat_map", "Result.value": "unwrap unwrap_or with_default", "Result.join": "flatten",
      "Result.map_error": "map_err", "Result.is_error": "is_err", "Option.to_result": "from_option of_option",
    },
    Int: {
      "Int.of_string_opt": "parse", "Int.of_string": "from_string", "Int.abs": "absolute_value", "Int.pow": "power",
      "Int.floor_mod": "modulo", "Int.rem": "remainder", "Int.to_string_base": "to_base_string", "Random.int": "random",
    },
    Float: {
      "Float.of_string_opt": "parse", "Float.of_string": "from_string", "Float.abs": "absolute_value", "Float.pow": "power",
      "Float.ceil": "ceiling", "Float.sqrt": "square_root", "Float.to_int": "truncate", "Float.of_int": "from_int",
      "Float.rem": "fmod",
    },
    Array: {
      "Array.of_list": "from_list", "Array.length": "size len", "Array.make": "new create", "Array.iter": "each foreach",
      "Array.fold_left": "fold foldl reduce", "Array.fold_right": "foldr", "Seq.of_array": "to_seq", "Seq.to_array": "of_seq",
    },
    Io: {
      print_endline: "puts println print_endline print_line", print_string: "write print put_chars print_string",
      "print_endline (inspect x)": "inspect debug", "Io.prompt": "gets get_line", prerr_endline: "println_error warn",
      'print_endline "\\{name}: \\{x %8.2f}"': "format fwrite printf",
    },
    File: { "File.readdir": "ls list_dir", "File.remove": "rm delete", "File.read": "read_file", "File.write": "write_file" },
    Hashtbl: { "Hashtbl.replace": "put set insert", "Hashtbl.find_opt": "get lookup", "Hashtbl.remove": "delete", "Hashtbl.create": "new", "Hashtbl.length": "size" },
    Queue: { "Queue.empty": "new create", "Queue.push": "enqueue push_back", "Queue.pop_opt": "out dequeue take_opt pop_front", "Queue.length": "len size", "Queue.of_list": "from_list" },
    Seq: { "Seq.of_list": "from_list", "Seq.iter": "each", "Seq.fold_left": "fold reduce", "Seq.chunks": "chunk_every" },
    Process: { self: "self", send: "send", spawn: "spawn", "Process.is_alive": "alive", "Process.cancel": "cancel_timer" },
    Random: { "Random.int_in_range 1 n": "uniform" },
    Json: { "Json.of_string": "parse from_string", "Json.to_string": "encode stringify" },
    Sys: { "Sys.getenv_opt": "get_env", "Sys.putenv": "put_env", "Sys.exit": "halt", "Sys.command": "shell", "Sys.getcwd": "cwd" },
    Time: { "Time.now": "system_time utc_now", "Time.monotonic": "monotonic_time", "Time.measure": "tc" },
    Char: { "Char.code": "to_int ord", "Char.chr": "of_int", "Char.is_letter": "is_alpha", "Char.is_space": "is_whitespace" },
  };
}

/** From a Bran module to the modules, or Erlang's and Gleam's names for them, that do its work elsewhere. */
// biome-ignore format: a table
export function moduleSynonyms(): Synonyms {
  return {
    List: "Enum Lists ListLabels list lists", String: "Str Strings StringLabels string", Map: "Dict Maps dict maps",
    Set: "MapSet Sets set sets", Int: "Integer int", Float: "Math math float", Io: "IO io", Seq: "Stream Iterator Yielder yielder",
    Option: "Maybe option", Result: "result", Array: "ArrayLabels array", Queue: "Deque queue", Random: "Rand rand",
    Json: "JSON Jason Yojson json", Sys: "System os", Time: "DateTime Date Timer timer", File: "Filename Path file simplifile",
    Process: "process", Actor: "GenServer Agent gen_server actor", Binary: "Bytes BitArray bit_array", Exn: "Printexc Exception",
    Ets: "ETS ets", Buffer: "StringBuilder StringTree string_tree", Pervasives: "Stdlib Kernel erlang",
  };
}

function keyFor(table: Synonyms, name: string): string | null {
  return Object.keys(table).find((key) => table[key].split(" ").includes(name)) ?? null;
}

export function moduleFor(foreign: string): string | null {
  return keyFor(moduleSynonyms(), foreign);
}

/** The Bran expression for what is `name` elsewhere, in the counterpart of `module`. */
export function synonymFor(module: string, name: string): string | null {
  const all = synonyms();
  return Object.hasOwn(all, module) ? keyFor(all[module], name) : null;
}

export const FORMAT_HINT = 'Text is formatted by interpolation: `print_endline "\\{name}: \\{x %8.2f}"`.';

/** For a module that is not Bran's, when nothing is known of the name after it. */
export function foreignModuleHint(foreign: string): string | null {
  if (["Printf", "Format", "Fmt", "io_lib"].includes(foreign)) return FORMAT_HINT;
  if (foreign === "Logger" || foreign === "Regex") {
    return `Declare what you need of Erlang's \`${foreign === "Logger" ? "logger" : "re"}\` with \`external\`.`;
  }
  const module = moduleFor(foreign);
  if (module === "Pervasives")
    return "The basic functions are always in scope, and the rest are in `List`, `String` and so on.";
  return module === null ? null : `The nearest in Bran's library is \`${module}\`.`;
}
