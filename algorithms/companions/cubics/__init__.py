"""The type and the real inflection points of a plane cubic, from its invariants.

Falai Chen and Wenping Wang, "Computing real inflection points of cubic algebraic curves",
Computer Aided Geometric Design 20 (2003), 101-117.

Start with `analysis` for one cubic, and with `family` for the types in a family.
"""
