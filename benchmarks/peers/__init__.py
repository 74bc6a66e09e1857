"""Other programs that answer the same questions, to check our answers and to be timed beside them.

Start with `yardstick`, the paper's algorithm on stock python-flint, which needs nothing installed.

- `pari` and `singular` run the paper's algorithm from paper.gp and paper.sing.
- `cgal` compiles cgal.cpp, for the shape of an equation, and bezier.cpp, for that of a path.
- `qepcad` makes cylindrical decompositions.
- `release` unpacks the latest release of flintalg, and `timed_calls` times calls on it or on this code.
- `installed` says which of the programs are missing, and how to get them.
"""
