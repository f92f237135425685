// Programs such as a generator writes, in which two things grow together: many uses of something that is itself
// large. Each prints one number, which `expected` works out. `signature` is the text of a .bri, if it has one.
import { each, program, triangle } from "./program.mjs";

/** Just past the counts up to which the compiler keeps its fastest forms. */
const SIZE = 70;
const MANY_REFS = 110;
const lines = (n, line) => each(n, line, "\n  ");
const sumOf = (n, term) => each(n, term, " + ");
const last = (n) => n - 1;
const same = (n) => n;

/** Each ref is weighted, so that a write to the wrong one shows. */
const weighted = (n) => sumOf(n, (i) => `${i} * !r${i}`);
const withRefs = (body, expected = triangle) =>
  program(MANY_REFS, (n) => `${lines(n, (i) => `var r${i} = ref 0`)}\n  ${body(n)}\n  ${weighted(n)}`, expected);
const forEach = (n, body) => `for k = 0 to ${n} - one do\n  ${body}\n  end`;
const arms = (n, body) => `${lines(n, (i) => `| ${i} -> ${body(i)}`)}\n  | _ -> ()\n  end`;
const dispatch = (n, body = (i) => `incr r${i}`) => `match k with\n  ${arms(n, body)}`;

const record = (n, mutable = () => false, type = "int", head = "t") =>
  `type ${head} = { ${each(n, (i) => `${mutable(i) ? "mutable " : ""}f${i} : ${type}`, ", ")} }\n`;
const zeros = (n) => `def zeros () = { ${each(n, (i) => `f${i} = slow 0`, ", ")} }\n`;
const total = (n) => `def total r = ${sumOf(n, (i) => `r.f${i}`)}\n`;
const variant = (n) => `type t = Bare | ${each(n, (i) => `C${i} of int`, " | ")}\n`;
const setters = (declaration) =>
  program(
    SIZE,
    (n) =>
      `var first = zeros ()\n  var r = first\n  ${lines(n, (i) => `var r = set${i} r ${i}`)}\n  total r + total first`,
    triangle,
    (n) => declaration(n) + zeros(n) + total(n) + each(n, (i) => `def set${i} r v = { r with f${i} = v }`),
  );
const withRecord = (body, expected, definitions = () => "") =>
  program(
    SIZE,
    (n) => `var r = { (zeros ()) with f${n - 1} = one }\n  ${body(n)}`,
    expected,
    (n) => record(n) + zeros(n) + definitions(n),
  );
const SIZE_OF = 'external size : string -> int = "erlang:byte_size"\n';
const digits = (n) => each(n, String, "").length;

export const GENERATED = {
  "refs written in arms": withRefs((n) => forEach(n, dispatch(n))),
  "refs written in else if": withRefs((n) =>
    forEach(n, `${each(n, (i) => `if k = ${i} then incr r${i}`, " else ")} end; ()`),
  ),
  "refs written in ifs": withRefs((n) =>
    forEach(
      n,
      lines(n, (i) => `if k = ${i} then incr r${i} end`),
    ),
  ),
  "refs written in conditions": withRefs((n) => `ignore (${each(n, (i) => `(incr r${i}; slow one = 1)`, " && ")})`),
  "refs written in guards": withRefs(
    (n) => `match one with\n  ${lines(n, (i) => `| k when (incr r${i}; k = 0) -> ()`)}\n  | _ -> ()\n  end`,
  ),
  "refs written in one try": withRefs(
    (n) => `try\n  ${lines(n, (i) => `r${i} := slow one`)}\n  r1 := 1 / (one - 1)\n  with Division_by_zero -> () end`,
  ),
  "refs written in a loop in a try": withRefs(
    (n) =>
      `try ${forEach(n + 1, `${dispatch(n)}\n  if k = ${n - 1} then raise Not_found end`)} with Not_found -> () end`,
  ),
  "refs written in tries": withRefs((n) =>
    lines(n, (i) => `try incr r${i}; r${i} := 1 / (one - 1) with Division_by_zero -> () end`),
  ),
  "refs written in handlers": withRefs((n) =>
    forEach(n, `try failwith (string_of_int k) with\n  ${lines(n, (i) => `| Failure "${i}" -> incr r${i}`)}\n  end`),
  ),
  "refs written in a receive": withRefs((n) =>
    forEach(n, `send (self ()) k\n  receive\n  ${arms(n, (i) => `incr r${i}`)}`),
  ),
  "refs written in loops": withRefs((n) => lines(n, (i) => `while !r${i} < one do incr r${i} end`)),
  "refs written in loops in arms": withRefs((n) =>
    forEach(
      n,
      dispatch(n, (i) => `for _ = 1 to one do while !r${i} < one do incr r${i} end end`),
    ),
  ),
  "refs declared in arms": withRefs((n) =>
    forEach(
      n,
      dispatch(n, (i) => `var own = ref 0; if k >= 0 then incr own end; r${i} := !own`),
    ),
  ),
  "refs one after another": program(
    SIZE,
    (n) =>
      `var all = ref 0\n  ${lines(n, (i) => `var r = ref 0; if one = 1 then r := ${i} end; all := !all + !r`)}\n  !all`,
    triangle,
  ),
  "values used in arms": program(
    SIZE,
    (n) =>
      `${lines(n, (i) => `var v${i} = slow ${i}`)}\n  var all = ref 0\n  ${forEach(
        n,
        dispatch(n, (i) => `all := !all + slow v${i}`),
      )}\n  !all`,
    triangle,
  ),
  "setters of a record": setters(record),
  "setters of mutable fields": setters((n) => record(n, (i) => i % 2 === 0)),
  "setters of a record with a parameter": setters((n) => record(n, () => false, "'a", "'a t")),
  "setters with an interface": {
    ...setters(record),
    signature: (n) => `${record(n)}${each(n, (i) => `def set${i} : t -> int -> t`)}\ndef main : unit -> unit\n`,
  },
  "updates in arms": withRecord(
    (n) =>
      `var r = ref r\n  ${forEach(
        n,
        dispatch(n, (i) => `r := { !r with f${i} = k }`),
      )}\n  total !r`,
    triangle,
    total,
  ),
  "getters of a record": withRecord(
    (n) => sumOf(n, (i) => `get${i} r`),
    () => 1,
    (n) => each(n, (i) => (i % 2 ? `def get${i} r = r.f${i}` : `def get${i} { f${i} } = f${i}`)),
  ),
  "writes of mutable fields": program(
    SIZE,
    (n) => `var r = zeros ()\n  ${lines(n, (i) => `r.f${i} <- ${i}`)}\n  total r`,
    triangle,
    (n) => record(n, () => true) + zeros(n) + total(n),
  ),
  "arms of fields": withRecord(
    (n) => `match r with\n  ${lines(n, (i) => `| { f${i} = 1 } -> ${i}`)}\n  | _ -> 0\n  end`,
    last,
  ),
  "arms of two fields": withRecord(
    (n) => `match r with\n  ${lines(n, (i) => `| { f${i} = 1, f${(i + 1) % n} = 0 } -> ${i}`)}\n  | _ -> 0\n  end`,
    last,
  ),
  "arms of fields with guards": withRecord(
    (n) => `match r with\n  ${lines(n, (i) => `| { f${i} = x } when x > 0 -> ${i}`)}\n  | _ -> 0\n  end`,
    last,
  ),
  "alternatives of fields": withRecord(
    (n) => `match r with | ${each(n, (i) => `{ f${i} = 1 }`, " | ")} -> 7 | _ -> 0 end`,
    () => 7,
  ),
  "matches of one field": withRecord(
    (n) => sumOf(n, (i) => `is${i} r`),
    last,
    (n) => each(n, (i) => `def is${i} r = match r with | { f${i} = 1 } -> ${i} | _ -> 0 end`),
  ),
  "a pattern of every field": withRecord(
    (n) => `match r with | { ${each(n, (i) => `f${n - 1 - i} = ${i === 0 ? "x" : 0}`, ", ")} } -> x | _ -> 0 end`,
    () => 1,
  ),
  "records that share a field": program(
    SIZE,
    (n) => sumOf(n, (i) => `(make${i} one).id`),
    same,
    (n) =>
      `${each(n, (i) => `type t${i} = { id : int, f${i} : int }`)}\n${each(n, (i) => `def make${i} x = { id = x, f${i} = x }`)}`,
  ),
  "matches of one constructor": program(
    SIZE,
    (n) => sumOf(n, (i) => `is${i} (C${n - 1} one)`),
    last,
    (n) => variant(n) + each(n, (i) => `def is${i} v = match v with | C${i} _ -> ${i} | _ -> 0 end`),
  ),
  "pairs of constructors": program(
    SIZE,
    (n) =>
      `match (C${n - 1} one, hidden (C${n - 1} 2)) with\n  ${lines(n, (i) => `| (C${i} a, C${i} b) -> a + b`)}\n  | _ -> 0\n  end`,
    () => 3,
    (n) => `${variant(n)}def hidden v = if slow 1 = 1 then v else Bare end`,
  ),
  "matches of a wide payload": program(
    SIZE,
    (n) => `var v = Wide (${each(n, () => "one", ", ")})\n  ${sumOf(n, (i) => `is${i} v`)}`,
    triangle,
    (n) =>
      `type t = Narrow of int | Wide of ${each(n, () => "int", " * ")}\n${each(n, (i) => `def is${i} v = match v with | Wide _ -> ${i} | Narrow 0 -> 0 | Narrow x -> x end`)}`,
  ),
  "uses of a wide tuple": program(
    SIZE,
    (n) => `var v = wide one\n  ${sumOf(n, (i) => `use${i} (same v)`)}`,
    triangle,
    (n) =>
      `type t = ${each(n, () => "int", " * ")}\ndef wide x = (${each(n, () => "slow x", ", ")})\ndef same x = x\n${each(n, (i) => `def use${i} (v : t) = if v = wide 1 then ${i} else 0 end`)}`,
  ),
  "uses of a long constant": program(
    SIZE,
    (n) => sumOf(n, (i) => `first (use${i} ())`),
    triangle,
    (n) =>
      `var table = [${each(10 * n, String, ", ")}]\ndef first (x, _) = x\n${each(n, (i) => `def use${i} () = (${i}, table)`)}`,
  ),
  "constants that build on each other": program(
    SIZE,
    (n) => `sum 0 c${n}`,
    triangle,
    (n) => `var c0 = []\n${each(n, (i) => `var c${i + 1} = ${i} :: ${"0 :: ".repeat(9)}c${i}`)}`,
  ),
  "names of one top-level pattern": program(
    SIZE,
    (n) => sumOf(n, (i) => `v${i}`),
    triangle,
    (n) => `var (${each(n, (i) => `v${i}`, ", ")}) = (${each(n, (i) => `slow ${i}`, ", ")})`,
  ),
  "receives of a wide variant": program(
    SIZE,
    (n) =>
      `send (self ()) @other; send (self ()) (@other, 1); send (self ()) Bare\n  var bare = take0 ()\n  ${sumOf(n, (i) => `(send (self ()) (C${i} one); if take${i} () = C${i} 1 && bare = Bare then ${i} else 0 end)`)}`,
    triangle,
    (n) => variant(n) + each(n, (i) => `def take${i} () = receive (v : t) -> v end`),
  ),
  "inspects of a wide variant": program(
    SIZE,
    (n) => sumOf(n, (i) => `size (show${i} ())`),
    (n) => digits(n) + "C 1".length * n,
    (n) => SIZE_OF + variant(n) + each(n, (i) => `def show${i} () = inspect (C${i} 1)`),
  ),
  "inspects of types that share a part": program(
    SIZE,
    (n) => sumOf(n, (i) => `size (show${i} ())`),
    (n) => digits(n) + "D Bare".length * n,
    (n) => SIZE_OF + variant(n) + each(n, (i) => `type u${i} = D${i} of t\ndef show${i} () = inspect (D${i} Bare)`),
  ),
  "inspects of a wide tuple": program(
    SIZE,
    (n) => `var v = (${each(n, () => "'a'", ", ")})\n  size (show0 v)`,
    (n) => "(D0, )".length + "'a', ".length * n,
    (n) =>
      `${SIZE_OF}type t = ${each(n, () => "char", " * ")}\n${each(n, (i) => `type u${i} = D${i}\ndef show${i} (v : t) = inspect (D${i}, v)`)}`,
  ),
  "inspects of exceptions": program(
    SIZE,
    (n) => sumOf(n, (i) => `size (show${i} ())`),
    (n) => digits(n) + "E 'a'".length * n,
    (n) => SIZE_OF + each(n, (i) => `exception E${i} of char\ndef show${i} () = inspect (E${i} 'a')`),
  ),
  "asserts of a wide variant": program(
    SIZE,
    (n) => `${lines(n, (i) => `assert (C${i} (slow one) = C${i} 1)`)}\n  one`,
    () => 1,
    variant,
  ),
  "asserts on one line": program(
    SIZE,
    (n) => `assert (${each(n, (i) => `slow one < ${i + 2}`, " && ")})\n  one`,
    () => 1,
  ),
  "functions of a recursive group that share values": program(
    SIZE,
    (n) =>
      `${lines(n, (i) => `var v${i} = slow ${i}`)}\n  def rec ${each(n, (i) => `g${i} x = if x < 0 then g0 x else g${i + 1} (x + v${i}) end`, "\n  and ")}\n  and g${n} x = x in\n  g0 0`,
    triangle,
  ),
  "local functions that build on each other": program(
    SIZE,
    (n) =>
      `def g0 x = x in\n  ${lines(n, (i) => `var v${i} = slow ${i}\n  def g${i + 1} x = if x < 0 then g${i} (-x) else g${i} (x + v${i}) end in`)}\n  g${n} 0`,
    triangle,
  ),
};
