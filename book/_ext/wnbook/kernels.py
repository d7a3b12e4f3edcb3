"""Running notebooks side by side, on a kernel for each core.

A short chapter spends most of its time on imports. So a kernel runs one notebook after another, and between
them forgets every name but keeps its modules. It serves one folder only, since matplotlib takes its style
from the folder in which it is imported.
"""

import os
import threading
import time
from collections.abc import Generator
from multiprocessing.pool import ThreadPool
from pathlib import Path

import zmq
from jupyter_cache.base import CacheBundleIn
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellControlSignal, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from sphinx.errors import ExtensionError

from wnlib._utils.machine import available_bytes, available_cores

Chapter = tuple[Path, NotebookNode]

_BYTES_FOR_A_KERNEL = 1e9
_SETTINGS = {
    "TQDM_DISABLE": "1",  # a slow build must not leave dead progress bars in a page
    "CPU_LIMIT": "1",  # the other cores have chapters of their own, so `ensemble` would only fight for them
    "OPENBLAS_NUM_THREADS": "1",  # likewise
}
_ARGUMENTS = [
    "--HistoryManager.hist_file=:memory:",
    # Importing and compiling make many lasting objects, which would be searched for garbage again and again.
    "--IPKernelApp.exec_lines=__import__('gc').set_threshold(50_000)",
]
_START_AFRESH = "get_ipython().reset(); __import__('gc').collect()"


def run_all(chapters: list[Chapter], timeout: int) -> Generator[CacheBundleIn, None, None]:
    """The chapters with their outputs, as each is done. `timeout` is for one cell, in seconds."""
    count = max(min(available_cores(), int(available_bytes() / _BYTES_FOR_A_KERNEL)), 1)
    kernels: dict[tuple[int, Path], KernelManager] = {}

    def run(chapter: Chapter) -> CacheBundleIn:
        path, notebook = chapter
        key = threading.get_ident(), path.parent
        if key not in kernels:
            kernels[key] = _start(path.parent)
        return _run(kernels[key], path, notebook, timeout)

    try:
        with ThreadPool(count) as pool:  # unlike an executor, it drops its queue after an error or Ctrl-C
            yield from pool.imap_unordered(run, chapters)
    finally:
        for kernel in list(kernels.values()):
            kernel.shutdown_kernel(now=True)


def _start(folder: Path) -> KernelManager:
    kernel = KernelManager(client_class="jupyter_client.asynchronous.AsyncKernelClient")
    if zmq.has("curve"):  # ipykernel warns of a connection that is not encrypted
        kernel.transport_encryption = "auto"
    kernel.start_kernel(cwd=str(folder), env=os.environ | _SETTINGS, extra_arguments=_ARGUMENTS)
    return kernel


def _run(kernel: KernelManager, path: Path, notebook: NotebookNode, timeout: int) -> CacheBundleIn:
    start = time.monotonic()
    client = NotebookClient(notebook, km=kernel, timeout=timeout, record_timing=False)
    channels = client.start_new_kernel_client()
    try:
        client.wait_for_reply(channels.execute(_START_AFRESH, silent=True))
        client.execute()
    except (CellControlSignal, CellTimeoutError, DeadKernelError) as error:
        raise ExtensionError(f"{path.name} failed. {error}") from None
    finally:
        channels.stop_channels()
    return CacheBundleIn(notebook, str(path), data={"execution_seconds": time.monotonic() - start})
