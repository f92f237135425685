defmodule Shop do
  defstruct [:name, :owner]

  def open(name), do: %Shop{name: name}
  def greet(name, options), do: "#{Keyword.get(options, :greeting, "Hello")}, #{name}"
  def open?(hour), do: hour in 9..17
  def find(prices, item), do: Map.fetch(prices, item)
  def refuse!(), do: raise(ArgumentError, "closed")
end
