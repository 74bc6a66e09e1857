"""Quartic equations and the common points of two conics, by the pencil that the conics span.

Lorenz Halbeisen and Norbert Hungerbühler, "Solving the Quartic by Conics".

Start with `pencil`. `solution` answers for an equation, and `intersection` for two conics.
"""
