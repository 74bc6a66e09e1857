"""How long the work takes. Each module prints Markdown, with its targets if it has any.

Start with `critical`, which times the paper's problem against the yardstick. Other benchmarks state their
targets as shares of B, the yardstick's time for dense-6, so that they hold on any machine.

- Against the latest release: `regression` (usual work, quickly), `slow` (the hardest inputs), `pictures`.
- Against peers: `pari_singular` (critical sets), `roots` (PARI), `shapes` (CGAL), `diagrams` (QEPCAD).
- By kind of input: `paths`, `radicals`, `offsets`, `couplers`.
- `growth` has those on the size of the input, and `companions` those of the companion papers.
- `fresh_process` times one call in a process of its own, for several of them.
"""
