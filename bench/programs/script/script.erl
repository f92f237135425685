-module(script).
-export([run/1]).

-define(LIBRARY, "
# Lists
let rec range a b = if b < a then [] else a :: range (a + 1) b in
let rec map f xs = if xs == [] then [] else f (head xs) :: map f (tail xs) in
let rec fold f total xs = if xs == [] then total else fold f (f total (head xs)) (tail xs) in
let rec filter keep xs =
  if xs == [] then [] else if keep (head xs) then head xs :: filter keep (tail xs) else filter keep (tail xs) in
let rec insert x xs = if xs == [] then [x] else if x <= head xs then x :: xs else head xs :: insert x (tail xs) in
let sort = fold (fun sorted x -> insert x sorted) [] in
# Numbers
let rec gcd a b = if b == 0 then a else gcd b (a % b) in
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in
let rec has_factor n d = if n < d * d then false else if n % d == 0 then true else has_factor n (d + 1) in
let is_prime n = if has_factor n 2 then false else true in
let digest = fold (fun sum x -> (sum * 31 + x) % 1000003) 7 in
let primes = filter is_prime (range 2 20) in
let shuffled = map (fun x -> (x * seed + 11) % 101) (range 1 8) in
digest [digest primes, digest (sort shuffled), fib 6, gcd (seed * 360) 1260 / 2]
").

result_of(Seed) ->
    Source = <<"let seed = ", (integer_to_binary(Seed))/binary, " in", ?LIBRARY>>,
    N = script_eval:evaluate(script_parser:parse(script_lexer:tokens(Source))),
    true = is_integer(N),
    N.

run(_) -> lists:foldl(fun(Seed, Sum) -> Sum + result_of(Seed) end, 0, lists:seq(1, 1000)).
