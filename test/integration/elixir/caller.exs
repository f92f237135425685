Till.call_elixir()
#> ("STRASSE", 6, "Hi, Ada", false)
#> (Found 3, Absent)
#> (@"Elixir.Shop", @nil)
#> closed
#> 42

IO.inspect({Till.cheapest([{:item, "tea", 3}, {:item, "bun", 2}]), Till.cheapest([])})
IO.inspect({Till.check({:item, "tea", 3}), Till.apply_twice(&(&1 * 3), 2)})
#> {{:some, {:item, "bun", 2}}, :none}
#> {{:ok, "tea"}, 18}

try do
  Till.check({:item, "cake", 500})
rescue
  error in ErlangError -> IO.inspect({error.original, __STACKTRACE__ |> hd() |> elem(3) |> Keyword.get(:line)})
end
#> {{:"Till.Too_dear", 500}, 34}

{:ok, tree} = Supervisor.start_link([{Till, 10}], strategy: :one_for_one)
GenServer.cast(:till, {:add, 5})
IO.inspect({GenServer.call(:till, :total), :sys.get_state(:till)})
IO.inspect(for {id, _, kind, modules} <- Supervisor.which_children(tree), do: {id, kind, modules})
#> {15, 15}
#> [{:till, :worker, [:bran_lib_actor]}]
