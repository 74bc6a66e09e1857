"""The algorithms Check and Critical of Alcazar's paper, step by step and in its letters.

The family is x = u(t) = X11/X12, y = v(t) = X21/X22, and the paper's λ is the ring's a. Each quantity of the
paper is a stage with the paper's name, whose parameters name the stages that it needs; so
``stages(family)["m1"]`` is m1. Read the first four modules in this order.

=============  ==================  =========================================================================
module         step                stages
=============  ==================  =========================================================================
`properness`   Check 1 (H1)        reparametrization, Spec0; G1, G2, G, double_points, undefined, Spec1
`degree`       Check 2 (H2, H3)    mu, X (the repaired family); Spec2
`normality`    Check 3             Spec3, C_crit
`projections`  Check 4             Spec
`projections`  section 4.1         h, j, m1, m2
`projections`  Critical 1, 2, 3    M1_events, M2_events, M_crossings; A2; alcazar, the critical set
`projections`  Theorem 17          early_values
=============  ==================  =========================================================================

`check` is the public function that collects Check's findings, and `report` puts them in words. `table` runs
the comparison of section 4.3 again. The implicit algorithm that it compares with (Theorem 2) is in
`candidates.implicit`. docs/theory/papers.md lists where we correct the paper.

Reference: J. G. Alcazar, On the different shapes arising in a family of rational curves depending on a
parameter.
"""
