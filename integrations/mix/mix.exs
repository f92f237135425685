# The application `bran`: the standard library, and the compiler that Mix calls. See docs/integrations.md.
defmodule Mix.Tasks.Compile.BranLibrary do
  @moduledoc false
  use Mix.Task.Compiler

  @prebuilt Path.expand("../../liberl-prebuilt/bran/ebin", __DIR__)

  # By content, since npm gives every file of every version the same time stamp.
  @impl true
  def run(_args) do
    ebin = Mix.Project.compile_path()
    File.mkdir_p!(ebin)
    wanted = library_in(@prebuilt)
    present = library_in(ebin)

    for {name, _} <- present, not is_map_key(wanted, name), do: File.rm!(Path.join(ebin, name))
    for {name, code} <- wanted, present[name] != code, do: File.write!(Path.join(ebin, name), code)
    {if(wanted == present, do: :noop, else: :ok), []}
  end

  defp library_in(folder) do
    for "bran_lib_" <> _ = name <- File.ls!(folder), into: %{} do
      {name, File.read!(Path.join(folder, name))}
    end
  end
end

defmodule Bran.MixProject do
  use Mix.Project

  def project do
    {:ok, [{:application, :bran, library}]} =
      :file.consult(Path.expand("../../liberl-prebuilt/bran/ebin/bran.app", __DIR__))

    [
      app: :bran,
      version: to_string(library[:vsn]),
      description: to_string(library[:description]),
      elixir: "~> 1.14",
      compilers: [:bran_library, :elixir, :app]
    ]
  end
end
