// node in_pyodide.mjs NODE_MODULES CELLS.json: run each notebook's code, and print what it said.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [modules, cells] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${modules}/pyodide/pyodide.mjs`));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/numpy", `${modules}/.pyodide-packages`);
pyodide.globals.set("notebooks", readFileSync(cells, "utf8"));
const said = pyodide.runPython(`
import contextlib, io, json, linecache, sys
sys.dont_write_bytecode = True
sys.path.append("/numpy")
said, path = {}, sys.path[:]
for name, cells in json.loads(notebooks).items():
    sys.path[:] = path
    for module in [each for each in sys.modules if each.partition(".")[0] == "fluidlib"]:
        del sys.modules[module]
    names = {"__name__": "__main__"}
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        for number, cell in enumerate(cells):
            file = f"<{name}-{number}>"  # as IPython does, so that a hint can quote a line
            linecache.cache[file] = (len(cell), None, cell.splitlines(True), file)
            try:
                exec(compile(cell, file, "exec"), names)
            except Exception as error:
                print(f"{type(error).__name__}: {error}")
    said[name] = printed.getvalue()
json.dumps(said)
`);
console.log(said);
