// What the manual promises about cost, read from the instructions.
import t from "tap";
import { compileSource } from "../support/compile.mjs";

function listingOf(source) {
  const { listing, diagnostics } = compileSource("cost.br", source);
  t.same(diagnostics, []);
  return listing;
}

t.test("a loop over a bitstring keeps one match context", async (t) => {
  const loops = {
    bytes: "def rec f b sum = match b with | <<n, rest/binary>> -> f rest (sum + n) | _ -> sum end",
    prefixes: 'def rec f s n = match s with | "" -> n | " " ^ rest | "\\t" ^ rest -> f rest (n + 1) | _ -> -1 end',
    "a test before the match":
      "def rec f n b = if n = 0 then 0 else match b with | <<_, r/binary>> -> f (n - 1) r | _ -> n end end",
    "two functions": `def rec f b = match b with | <<0, r/binary>> -> g r | <<_, r/binary>> -> f r | _ -> 0 end
and g b = match b with | <<0, r/binary>> -> f r | <<_, r/binary>> -> g r | _ -> 1 end`,
    "a second match on the rest":
      "def rec f b = match b with | <<n, r/binary>> -> match r with | <<_:n/binary, s/binary>> -> f s | _ -> 1 end | _ -> 0 end",
  };
  for (const [name, source] of Object.entries(loops)) {
    const listing = listingOf(source);
    t.match(listing, "accepts_match_context", name);
    t.notMatch(listing, /bs_get_tail|bs_get_binary2/, `${name}: no bitstring is made`);
  }
});

t.test("adding to a binary appends in place", async (t) => {
  t.match(listingOf("def f out n = <<out/binary, n:16>>"), /\{atom,(private_)?append\}/);
});

t.test("a ref that does not escape makes no call, in a loop or across a try", async (t) => {
  const listing = listingOf(`def f n =
  var (total, failures) = (ref 0, ref 0)
  for i = 0 to n do try total := !total + n / i with Division_by_zero -> incr failures end end
  !total + !failures`);
  t.notMatch(listing, /cells|extfunc,erlang,put|bif,get/);
  t.match(listingOf("def f () = var r = ref 0; fun () -> incr r end"), "extfunc,erlang,put", "one that escapes does");
});

t.test("the rest of a string is not checked again for being text, so a loop over it stays linear", async (t) => {
  const matching = (subject, first) =>
    listingOf(`def f s = match ${subject} with | <<${first}, rest/string>> -> rest | _ -> "" end`);
  t.notMatch(matching("String.to_binary s", "_/utf8"), /characters_to_binary/);
  t.notMatch(matching("<<s/string>>", '"é"/utf8, "a"'), /characters_to_binary/);
  t.match(matching("String.to_binary s", "_"), /characters_to_binary/, "a byte may be half of a character");
  t.match(matching("s", "_/utf8"), /characters_to_binary/, "a binary may hold anything");
});
