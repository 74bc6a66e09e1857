"""Long searches for wrong answers: python -m benchmarks.campaigns [NAME ...].

Each checks the answers against another program, another method, or a change of the input that must leave
them alone. Start with `families`, whose `examine` shows the pattern: one seed, one input, some assertions.

- On seeded inputs: `curves` (single shapes), `families` (atlases), `sizes` (numbers as engineers type them),
  `paths`, `semialgebraic` (roots, inequalities, marks and sides), `diagrams` (two-parameter families) and
  `quadratic_forms`.
- On fixed inputs: `classics` (the classical curves) and `icons` (folders of SVG files, which you supply).
- `harness` runs seeds under a time limit, and `event_phrases` checks the words of an atlas's events.

docs/development/checks.md says what each is checked against.
"""
