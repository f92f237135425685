%% Another process can start distribution in the middle of a sweep, which changes how this node's references are encoded.
-module(renamed_node).
-export([main/0]).

main() ->
    Token = bran_lib_runtime_tokens:make(1),
    Handle = bran_lib_runtime_tokens:weaken([Token, 7]),
    {ok, _} = net_kernel:start(renamed@localhost, #{name_domain => shortnames, dist_listen => false}),
    [Found, 7] = bran_lib_runtime_tokens:strengthen(Handle),
    io:format("~p", [{Found =:= Token, bran_lib_runtime_tokens:is_alive(Found)}]).
