import psutil
from nbformat import v4

from book._ext.wnbook.kernels import run_all

CODE = """
assert "matplotlib" not in dir()
import matplotlib, os
os.getpid(), matplotlib.rcParams["figure.dpi"]
"""


def test_a_kernel_is_used_again_without_its_names_and_only_in_its_folder(tmp_path, monkeypatch, capfd):
    monkeypatch.setenv("CPU_LIMIT", "1")
    for dpi in ("50", "70"):
        (tmp_path / dpi).mkdir()
        (tmp_path / dpi / "matplotlibrc").write_text(f"figure.dpi: {dpi}")
    paths = [tmp_path / name for name in ("50/a.md", "70/b.md", "50/c.md")]
    chapters = [(path, v4.new_notebook(cells=[v4.new_code_cell(CODE)])) for path in paths]

    outputs = [bundle.nb.cells[0].outputs[0] for bundle in run_all(chapters, timeout=300)]
    assert [output.execution_count for output in outputs] == [1, 1, 1]
    processes, styles = zip(*(eval(output.data["text/plain"]) for output in outputs), strict=True)
    assert styles == (50, 70, 50)
    assert processes[0] == processes[2] != processes[1]
    assert not any(map(psutil.pid_exists, processes))
    assert "WARNING" not in capfd.readouterr().err
