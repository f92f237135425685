%% OTP's own reading of .beam files, for comparison with Bran's.
%%
%% FOLDER/modules lists the files, one to a line. For the Nth, FOLDER/N.literals holds Bran's text for each literal.
%% This writes FOLDER/N.otp: a line for each literal, saying whether that text means what OTP reads, and then what
%% beam_disasm finds, an instruction to a line, with its renamings undone.
-module(oracle).
-export([main/1]).
-mode(compile).

main([Folder]) ->
    Paths = lines(filename:join(Folder, "modules")),
    Jobs = lists:zip(lists:seq(0, length(Paths) - 1), Paths),
    lists:foreach(fun({N, Path}) -> describe(Path, filename:join(Folder, integer_to_list(N))) end, Jobs).

lines(Path) ->
    {ok, Text} = file:read_file(Path),
    [unicode:characters_to_list(Line) || Line <- binary:split(Text, <<"\n">>, [global, trim])].

describe(Path, Stem) ->
    {ok, Beam} = file:read_file(Path),
    {ok, Module, Chunks} = beam_lib:all_chunks(Beam),
    Literals = literals(proplists:get_value("LitT", Chunks)),
    Verdicts = lists:zipwith(fun verdict/2, lines(Stem ++ ".literals"), Literals),
    {beam_file, Module, _, _, _, Functions} = beam_disasm:file(Beam),
    Tables = #{literals => maps:from_list(lists:zip([key(L) || L <- Literals], lists:seq(0, length(Literals) - 1))),
               strings => proplists:get_value("StrT", Chunks)},
    Code = [[["function ", atom_to_binary(Name), $/, integer_to_binary(Arity), $\n],
             [line(undo(Instruction, Tables), Tables) || Instruction <- in_file_order(Instructions)]]
            || {function, Name, Arity, _, Instructions} <- Functions],
    ok = file:write_file(Stem ++ ".otp", [Verdicts, Code]).

literals(undefined) -> [];
literals(<<0:32, _:32, Table/binary>>) -> [binary_to_term(Term) || <<Size:32, Term:Size/binary>> <= Table];
literals(<<_:32, Packed/binary>>) -> literals(<<0:32, (zlib:uncompress(Packed))/binary>>).

%% Unlike =:= on OTP 25, this tells the two zeros apart.
key(Term) -> term_to_binary(Term, [deterministic]).

verdict(Text, Term) ->
    {ok, Tokens, _} = erl_scan:string(Text ++ " ."),
    {ok, Parsed} = erl_parse:parse_term(Tokens),
    case key(Parsed) =:= key(Term) of
        true -> "literal agrees\n";
        false -> unicode:characters_to_binary(io_lib:format("literal is ~0tP~n", [Term, 30]))
    end.

%% Before OTP 29, beam_disasm swaps the label and the line in front of a func_info.
in_file_order([{line, _} = Line, {label, _} = Label | Rest]) -> [Label, Line | Rest];
in_file_order(Instructions) -> Instructions.

%% Gives the opcode's name and the operands in the order of the file.
undo(Op, _) when is_atom(Op) -> [Op];
undo({bif, Name, nofail, [], Target}, _) -> [bif0, {extfunc, erlang, Name, 0}, Target];
undo({bif, raise, _, Sources, _}, _) -> [raise, Sources];
undo({raise, _, Sources, _}, _) -> [raise, Sources];
undo({Kind, Op, Fail, Sources, {fr, _} = Target}, _) when Kind =:= bif; Kind =:= arithfbif ->
    [Op, Fail, Sources, Target];
undo({bif, Name, Fail, Sources, Target}, _) ->
    [numbered(bif, Sources), Fail, {extfunc, erlang, Name, length(Sources)}, Sources, Target];
undo({gc_bif, Name, Fail, Live, Sources, Target}, _) ->
    [numbered(gc_bif, Sources), Fail, Live, {extfunc, erlang, Name, length(Sources)}, Sources, Target];
undo({test, is_record, Fail, Source}, _) -> [is_any_native_record, Fail, Source];
undo({test, is_record, Fail, Source, Module, Name}, _) -> [is_native_record, Fail, Source, Module, Name];
undo({test, Op, Fail, Live, [Context | Rest], Target}, _) when is_integer(Live) ->
    [Op, Fail, Context, Live, Rest, Target];
undo(Test, _) when element(1, Test) =:= test -> tl(tuple_to_list(Test));
undo({make_fun2, Function, _, _, _}, _) -> [make_fun2, Function];
undo({make_fun3, Function, _, _, Target, Captured}, _) -> [make_fun3, Function, Target, Captured];
undo({bs_create_bin, [{Fail, Heap, Live, Unit, Target, _, _, Segments}]}, #{strings := Strings}) ->
    [bs_create_bin, Fail, Heap, Live, Unit, Target, with_strings(Segments, Strings)];
undo({bs_put_string, Length, {string, Bytes}}, _) -> [bs_put_string, Length, list_to_binary(Bytes)];
undo({bs_match, Fail, Context, {commands, Commands}}, _) ->
    [bs_match, Fail, Context, [[{atom, element(1, Command)} | tl(tuple_to_list(Command))] || Command <- Commands]];
undo(Instruction, _) -> tuple_to_list(Instruction).

numbered(Op, Sources) -> list_to_atom(lists:concat([Op, length(Sources)])).

with_strings([{atom, string}, Number, Unit, Flags, {u, Offset}, {i, Size} | Rest], Strings) ->
    [{atom, string}, Number, Unit, Flags, binary:part(Strings, Offset, Size), {i, Size} | with_strings(Rest, Strings)];
with_strings([Type, Number, Unit, Flags, Value, Size | Rest], Strings) ->
    [Type, Number, Unit, Flags, Value, Size | with_strings(Rest, Strings)];
with_strings([], _) -> [].

line([Op | Operands], Tables) -> iolist_to_binary([atom_to_binary(Op), words(Operands, Tables), $\n]).

%% Lists are flattened, since beam_disasm groups operands in its own way.
words(List, Tables) when is_list(List) -> [words(Item, Tables) || Item <- List];
words({Tag, Inner}, Tables) when Tag =:= list; Tag =:= u; Tag =:= string; Tag =:= alloc -> words(Inner, Tables);
words(Operand, Tables) -> [$\s, word(Operand, Tables)].

word(N, _) when is_integer(N) -> integer_to_binary(N);
word(Bytes, _) when is_binary(Bytes) -> ["string:", binary:encode_hex(Bytes)];
word(nil, _) -> "nil";
word({literal, []}, _) -> "nil";
word({atom, Name}, _) -> ["atom:", atom_to_binary(Name)];
word({Tag, Term}, #{literals := Literals}) when Tag =:= literal; Tag =:= float ->
    ["literal:", integer_to_binary(maps:get(key(Term), Literals))];
word({field_flags, Flags}, _) when is_list(Flags) ->
    integer_to_binary(lists:sum([maps:get(Flag, #{little => 2, signed => 4, native => 16}) || Flag <- Flags]));
word({field_flags, Bits}, _) -> integer_to_binary(Bits);
word({i, N}, Tables) -> word({integer, N}, Tables);
word({Tag, N}, _) when is_integer(N) -> [atom_to_binary(Tag), $:, integer_to_binary(N)];
word({location, File, Line}, _) -> [unicode:characters_to_binary(File), $:, integer_to_binary(Line)];
word({tr, Register, Type}, Tables) -> [word(Register, Tables), $:, type(Type)];
word({extfunc, Module, Name, Arity}, Tables) -> [atom_to_binary(Module), $:, word({Module, Name, Arity}, Tables)];
word({_, Name, Arity}, _) -> [atom_to_binary(Name), $/, integer_to_binary(Arity)].

%% OTP widens unions as it reads them, so only the types of a single kind can be compared.
type({{t_integer, _}, Min, Max}) when Min =< Max, Max < 1 bsl 63 -> type({t_integer, {Min, Max}});
type({{t_integer, _}, Min, Max}) when Min >= 1 bsl 63 -> type({t_integer, {signed(Min), signed(Max)}});
type({Type, Min, Max}) when is_integer(Min), is_integer(Max) -> type(Type);
type({t_integer, {Min, Max}}) -> ["integer(", bound(Min), "..", bound(Max), ")"];
type(Type) when is_tuple(Type) -> type(element(1, Type));
type(Tag) ->
    Names = #{t_atom => atom, t_bitstring => bitstring, t_bs_matchable => bitstring, t_bs_context => bitstring,
              t_cons => cons, t_float => float, t_fun => 'fun', t_integer => integer, t_map => map, nil => nil,
              pid => pid, port => port, reference => reference, t_tuple => tuple, t_record => record},
    atom_to_binary(maps:get(Tag, Names, several)).

signed(N) ->
    <<Signed:64/signed>> = <<N:64>>,
    Signed.

bound(N) when is_integer(N) -> integer_to_binary(N);
bound(_) -> "".
