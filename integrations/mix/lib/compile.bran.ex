defmodule Mix.Tasks.Compile.Bran do
  @shortdoc "Compiles Bran source files"
  @moduledoc """
  Compiles the project's `.br` files with `bran build`.

  ## Configuration

    * `:bran_path` - the folder of the sources, `"src"` by default
    * `:bran_options` - more arguments for `bran build`, such as `["--target", "27"]`

  ## Command line options

    * `--force` - compiles every module again
    * `--warnings-as-errors` - fails if there is a warning
  """
  use Mix.Task.Compiler

  @recursive true

  @impl true
  def run(args) do
    config = Mix.Project.config()
    ebin = Mix.Project.compile_path(config)
    before = fingerprints(ebin)
    sources = Keyword.get(config, :bran_path, "src")
    {program, first} = compiler!()
    command = first ++ ["build", "--src", sources, "-o", ebin | options(config, args)]
    {output, status} = with_folder(sources, fn -> System.cmd(program, command, stderr_to_stdout: true) end)
    IO.write(:stderr, output)
    diagnostics = diagnostics(output)

    cond do
      status != 0 -> {:error, diagnostics}
      diagnostics != [] and "--warnings-as-errors" in args -> {:error, diagnostics}
      fingerprints(ebin) == before -> {:noop, diagnostics}
      true -> {:ok, diagnostics}
    end
  end

  defp options(config, args) do
    Enum.flat_map(dependency_folders(config), &["-I", &1]) ++
      if("--force" in args, do: ["--no-cache"], else: []) ++
      Keyword.get(config, :bran_options, [])
  end

  # Git drops a folder with its last file. Building it empty removes what is left of its modules.
  defp with_folder(folder, build) do
    made? = File.mkdir(folder) == :ok

    try do
      build.()
    after
      if made?, do: File.rmdir(folder)
    end
  end

  # The compiler has its own copy of the library.
  defp dependency_folders(config) do
    for app <- Enum.sort(Mix.Project.deps_apps()),
        app != :bran,
        folder = Path.join([Mix.Project.build_path(config), "lib", to_string(app), "ebin"]),
        File.dir?(folder),
        do: folder
  end

  # The compiler of the package that the library came from, if that can run, so that the two agree.
  defp compiler! do
    script = Path.expand("../../dist/bran.cjs", Mix.Project.deps_paths()[:bran])
    node = System.find_executable("node")
    bran = System.find_executable("bran")

    cond do
      node && File.regular?(script) -> {node, [script]}
      bran -> {bran, []}
      File.regular?(script) -> Mix.raise("Compiling Bran needs Node 20 or later, and there is no node on the PATH")
      true -> Mix.raise("There is no #{script}, and no bran on the PATH. Run `npm install`, or install Bran.")
    end
  end

  # An output is replaced by renaming, so a new one has a new inode even within the same second.
  defp fingerprints(ebin) do
    for {:ok, names} <- [File.ls(ebin)], name <- names, Path.extname(name) == ".beam", into: %{} do
      {name, Map.take(File.stat!(Path.join(ebin, name)), [:inode, :size, :mtime])}
    end
  end

  # A message starts with `file:line:column: severity: title`, and its other lines are indented or are notes.
  defp diagnostics(output) do
    message = ~r/^(?! *\d* \|)(.+?):(\d+):(\d+): (error|warning): (.*(?:\n+(?: .*|\d+ \|.*|.+:\d+:\d+: note: .*))*)/m

    for [_, file, line, column, severity, text] <- Regex.scan(message, output) do
      %Mix.Task.Compiler.Diagnostic{
        compiler_name: "Bran",
        file: Path.expand(file),
        position: {String.to_integer(line), String.to_integer(column)},
        severity: String.to_atom(severity),
        message: text
      }
    end
  end
end
