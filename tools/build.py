"""jupyter-book's command line, with fewer searches for garbage.

Importing Sphinx and reading the pages make many lasting objects, which Python would search again and again.
"""

import gc

if __name__ == "__main__":
    gc.set_threshold(50_000)
    from jupyter_book.cli.main import main

    main(prog_name="jupyter-book")
