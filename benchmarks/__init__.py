"""What measures flintalg, and what searches it for faults. None of it is installed with the package.

- `speed` times it. `python -m benchmarks [NAME ...]` runs those benchmarks and `memory`. Start with
  `python -m benchmarks regression`, which says in a few minutes whether anything has become slower.
- `memory` measures how memory grows over many calls.
- `campaigns` searches for wrong answers; `python -m benchmarks.campaigns [NAME ...]` runs them.
- `peers` runs the other programs that both compare with, the latest release among them.
- `inputs` has the reference families and the seeded ones.
- `tables` prints the Markdown of them all.

docs/reference/performance.md has the figures, and docs/development/checks.md says what each search checks.
"""
