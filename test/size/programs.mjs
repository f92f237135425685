// Large programs of each kind, by size. Each prints one number, which `expected` works out.
import { each, program, range, triangle } from "./program.mjs";

const nest = (n, open, inner, close) => `${each(n, open, "")}${inner}${close.repeat(n)}`;
const values = (n, value) => each(n, (i) => `var v${i} = ${value(i)}`, "\n  ");
const total = (n) => each(n, (i) => `v${i}`, " + ");

export const PROGRAMS = {
  "a list of constants": program(100_000, (n) => `sum 0 [${range(n)}]`, triangle),
  "a list of computed items": program(5000, (n) => `sum 0 [${each(n, (i) => `slow ${i} * one`, ", ")}]`, triangle),
  "an array of computed items": program(
    5000,
    (n) => `[|${each(n, (i) => `slow ${i}`, ", ")}|].(one)`,
    () => 1,
  ),
  "a map of computed entries": program(
    5000,
    (n) => `match %{ ${each(n, (i) => `slow ${i} => one + ${i}`, ", ")} } with | %{ 7 => v } -> v | _ -> 0 end`,
    () => 8,
  ),
  "chained additions": program(
    20_000,
    (n) => each(n, () => "one", " + "),
    (n) => n,
  ),
  "chained float operators": program(
    20_000,
    (n) => `var x = float_of_int one; int_of_float (${each(n, () => "x", " +. ")})`,
    (n) => n,
  ),
  "chained conses": program(
    20_000,
    (n) => `sum 0 (${each(n, (i) => `one + ${i}`, " :: ")} :: [])`,
    (n) => triangle(n + 1),
  ),
  "chained appends": program(
    20_000,
    (n) => `sum 0 (${each(n, () => "[one]", " ++ ")})`,
    (n) => n,
  ),
  "chained strings": program(
    20_000,
    (n) => `var s = string_of_int (one - 1); int_of_string (${each(n, () => "s", " ^ ")} ^ "7")`,
    () => 7,
  ),
  "chained conditions": program(
    20_000,
    (n) => `if ${each(n, (i) => `slow one < ${i + 2}`, " && ")} then 1 else 0 end`,
    () => 1,
  ),
  "chained shifts": program(
    20_000,
    (n) => `one lsl ${each(n, () => "slow 0", " asr ")}`,
    () => 1,
  ),
  "chained pipes": program(
    20_000,
    (n) => `one |> ${each(n, () => "slow", " |> ")}`,
    () => 1,
  ),
  "chained applications": program(
    20_000,
    (n) => `${each(n, () => "hide", " $ ")} $ one`,
    () => 1,
  ),
  "chained defaults": program(
    20_000,
    (n) => `var o = if one = 0 then Some 0 else None end; ${each(n, () => "o", " ?? ")} ?? 5`,
    () => 5,
  ),
  statements: program(
    20_000,
    (n) => `var x = 0\n  ${each(n, () => "var x = slow x + one", "\n  ")}\n  x`,
    (n) => n,
  ),
  "statements that branch": program(
    20_000,
    (n) => `var r = ref 0\n  ${each(n, (i) => `if !r >= ${i} * one then incr r end`, "\n  ")}\n  !r`,
    (n) => n,
  ),
  "else if": program(
    20_000,
    (n) => `${each(n, (i) => `if one = ${i + 2} then 0 else `, "")}9 end`,
    () => 9,
  ),
  arms: program(
    45_000,
    (n) => `match one + ${n - 2} with\n${each(n, (i) => `  | ${i} -> ${2 * i}`)}\n  | _ -> 0\n  end`,
    (n) => 2 * n - 2,
  ),
  "arms of strings": program(
    45_000,
    (n) => `match string_of_int (one + ${n - 2}) with\n${each(n, (i) => `  | "${i}" -> ${i}`)}\n  | _ -> 0\n  end`,
    (n) => n - 1,
  ),
  "arms with guards": program(
    45_000,
    (n) =>
      `match (one, ${n - 1} * one) with\n${each(n, (i) => `  | (a, ${i}) when a > 0 -> a + ${i}`)}\n  | _ -> 0\n  end`,
    (n) => n,
  ),
  "arms of constructors": program(
    45_000,
    (n) =>
      `match (if one = 1 then C${n - 1} one else C0 0 end) with\n${each(n, (i) => `  | C${i} x -> x + ${i}`)}\n  end`,
    (n) => n,
    (n) => `type t = ${each(n, (i) => `C${i} of int`, " | ")}`,
  ),
  "nested brackets": program(
    1000,
    (n) => nest(n, () => "(slow one + ", "0", ")"),
    (n) => n,
  ),
  "nested calls": program(
    1000,
    (n) => nest(n, () => "slow (", "one", ")"),
    () => 1,
  ),
  "nested ifs": program(
    1000,
    (n) => nest(n, (i) => `if one < ${i + 2} then `, "3", " else 0 end"),
    () => 3,
  ),
  "nested matches": program(
    1000,
    (n) => nest(n, () => "match slow one with | 0 -> 0 | one -> ", "one", " end"),
    () => 1,
  ),
  "nested tries": program(
    1000,
    (n) => nest(n, () => "try ", "1 / (one - 1)", " with Division_by_zero -> 4 end"),
    () => 4,
  ),
  "nested loops": program(
    1000,
    (n) => `var r = ref 0; ${nest(n, () => "for _ = one to 1 do ", "incr r", " end")}; !r`,
    () => 1,
  ),
  "nested functions": program(
    1000,
    (n) => `var g = ${nest(n, (i) => `fun x${i} -> `, "x0 + one", " end")}; g${" one".repeat(n)}`,
    () => 2,
  ),
  "nested data": program(
    1000,
    (n) => `match ${nest(n, () => "S (", "Z one", ")")} with | ${nest(n, () => "S (", "Z x", ")")} -> x | _ -> 0 end`,
    () => 1,
    () => "type t = S of t | Z of int",
  ),
  "values live at once": program(1500, (n) => `${values(n, (i) => `slow ${i}`)}\n  ${total(n)}`, triangle),
  "values live without a call": program(1500, (n) => `${values(n, (i) => `one * ${i}`)}\n  ${total(n)}`, triangle),
  "values live across branches": program(
    1500,
    (n) => `${values(n, (i) => `if slow one = 1 then ${i} else 0 end`)}\n  try ${total(n)} with _ -> 0 end`,
    triangle,
  ),
  "floats and pairs live at once": program(
    1500,
    (n) =>
      `${values(n, (i) => (i % 2 ? `float_of_int (one * ${i})` : `(slow ${i}, [one])`))}\n  ${each(n, (i) => (i % 2 ? `int_of_float (v${i} *. 1.0)` : `fst v${i}`), " + ")}`,
    triangle,
  ),
  "a wide tuple": program(
    1500,
    (n) => `var (${each(n, (i) => `v${i}`, ", ")}) = wide one\n  ${total(n)}`,
    triangle,
    (n) => `def wide one = (${each(n, (i) => `slow ${i} * one`, ", ")})`,
  ),
  "refs in a loop": program(
    1500,
    (n) =>
      `${values(n, () => "ref 0")}\n  for i = 1 to 2 do ${each(n, (i) => `v${i} := !v${i} + one`, "; ")} end\n  ${each(n, (i) => `!v${i}`, " + ")}`,
    (n) => 2 * n,
  ),
  "a closure over many variables": program(
    300,
    (n) =>
      `${values(n, (i) => `slow ${i}`)}\n  match reverse [fun x -> x * (${total(n)}) end] with | g :: _ -> g one | [] -> 0 end`,
    triangle,
    () => "external reverse : 'a list -> 'a list = \"lists:reverse\"",
  ),
  "a match whose tree would explode": program(
    40,
    (n) => {
      const row = (i) => each(2 * n, (column) => (column % n === i ? "true" : "_"), ", ");
      return `match (${each(2 * n, (i) => (i % n === n - 1 || i < n ? "slow one = 1" : "slow one = 0"), ", ")}) with\n${each(n, (i) => `  | (${row(i)}) -> ${i}`)}\n  | _ -> -1\n  end`;
    },
    (n) => n - 1,
  ),
  definitions: program(
    20_000,
    (n) => `g${n} one`,
    (n) => n + 1,
    (n) => `def g0 x = x\n${each(n, (i) => `def g${i + 1} x = g${i} x + 1`)}`,
  ),
  "functions that call each other": program(
    5000,
    () => "g0 one",
    (n) => n + 1,
    (n) => `def rec ${each(n, (i) => `g${i} x = g${i + 1} (x + 1)`, "\nand ")}\nand g${n} x = x`,
  ),
};
